import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import org.apache.jena.atlas.json.*;
import org.apache.jena.graph.*;
import org.apache.jena.query.*;
import org.apache.jena.rdfs.RDFSFactory;
import org.apache.jena.reasoner.ReasonerRegistry;
import org.apache.jena.riot.*;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.*;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.system.Txn;
import org.apache.jena.tdb2.*;
import org.apache.jena.tdb2.sys.TDBInternal;
import org.apache.jena.update.*;

/** Serves Jena's datasets to the tests: a line of JSON in, a line out. As in Fuseki, a request is one transaction. */
public class Tdb2 {
    static final Map<String, DatasetGraph> datasets = new HashMap<>(), databases = new HashMap<>();

    public static void main(String[] args) throws IOException {
        org.apache.jena.sys.JenaSystem.init();
        var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        var out = new PrintStream(System.out, false, StandardCharsets.UTF_8);
        for (String line; (line = in.readLine()) != null; out.flush()) {
            var call = JSON.parse(line);
            var reply = new JsonObject();
            try {
                reply.put("Answer", run(call.getString("Dataset"), call.getString("Verb"), call.getString("Graph"), call.getString("Text")));
            } catch (RuntimeException e) {
                reply.put("Error", e.toString());
            }
            out.println(JSON.toStringFlat(reply));
        }
    }

    static String run(String folder, String verb, String graph, String text) {
        DatasetGraph data = datasets.get(folder);
        switch (verb) {
            case "ready":
                return "";
            case "query":
                return Txn.calculateRead(data, () -> query(data, text));
            case "update":
                Txn.executeWrite(data, () -> UpdateAction.execute(UpdateFactory.create(text), data));
                return "";
            case "post":
                var sink = StreamRDFLib.extendTriplesToQuads(NodeFactory.createURI(graph), StreamRDFLib.dataset(data));
                Txn.executeWrite(data, () -> RDFParser.fromString(text).lang(Lang.TURTLE).parse(sink));
                return "";
            case "close":
                datasets.remove(folder);
                TDBInternal.expel(databases.remove(folder));
                return "";
            default:
                datasets.put(folder, open(folder, verb, text));
                return "";
        }
    }

    static DatasetGraph open(String folder, String setup, String schemaText) {
        DatasetGraph database = setup.equals("disk") ? DatabaseMgr.connectDatasetGraph(folder) : DatabaseMgr.createDatasetGraph();
        databases.put(folder, database);
        Graph schema = GraphFactory.createDefaultGraph();
        RDFParser.fromString(schemaText).lang(Lang.TURTLE).parse(schema);
        switch (setup) {
            case "union":
                database.getContext().set(TDB2.symUnionDefaultGraph, true);
                return database;
            case "rdfs":
                return RDFSFactory.datasetRDFS(database, schema);
            case "reasoner":
                var reasoner = ReasonerRegistry.getRDFSSimpleReasoner().bindSchema(schema);
                return DatasetGraphFactory.create(reasoner.bind(GraphFactory.createDefaultGraph()));
            default:
                return database;
        }
    }

    static String query(DatasetGraph data, String text) {
        var bytes = new ByteArrayOutputStream();
        Query query = QueryFactory.create(text);
        try (var execution = QueryExecutionFactory.create(query, data)) {
            if (query.isSelectType()) ResultSetFormatter.outputAsJSON(bytes, execution.execSelect());
            else if (query.isAskType()) ResultSetFormatter.outputAsJSON(bytes, execution.execAsk());
            else RDFDataMgr.write(bytes, query.isConstructType() ? execution.execConstruct() : execution.execDescribe(), Lang.NTRIPLES);
        }
        return bytes.toString(StandardCharsets.UTF_8);
    }
}
