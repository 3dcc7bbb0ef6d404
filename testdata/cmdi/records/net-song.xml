<?xml version="1.0" encoding="UTF-8"?>
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">
  <responseDate>2024-05-07T09:00:00Z</responseDate>
  <request verb="GetRecord" metadataPrefix="cmdi">https://archive.example.org/oai</request>
  <GetRecord>
    <record>
      <header>
        <identifier>oai:archive.example.org:net-song</identifier>
        <datestamp>2024-05-06</datestamp>
      </header>
      <metadata>
        <CMD xmlns="http://www.clarin.eu/cmd/" CMDVersion="1.1">
          <Header>
            <MdSelfLink>https://hdl.handle.net/99999/net-song</MdSelfLink>
            <MdProfile>clarin.eu:cr1:p_9000000000001</MdProfile>
            <MdCollectionDisplayName>Island Voices</MdCollectionDisplayName>
          </Header>
          <Resources>
            <ResourceProxyList>
              <ResourceProxy id="audio">
                <ResourceType mimetype="audio/flac">Resource</ResourceType>
                <ResourceRef>https://archive.example.org/net-song.flac</ResourceRef>
              </ResourceProxy>
            </ResourceProxyList>
            <JournalFileProxyList/>
            <ResourceRelationList/>
            <IsPartOfList>
              <IsPartOf>hdl:99999/island-voices</IsPartOf>
            </IsPartOfList>
          </Resources>
          <Components>
            <FieldRecording ref="audio">
              <Heading xml:lang="eng">A song for mending nets</Heading>
              <Synopsis/>
              <Recorded>2019-08-16</Recorded>
              <Genre>song</Genre>
              <Theme>fishing</Theme>
              <Terms>https://creativecommons.org/licenses/by-nc/4.0/</Terms>
              <Collector>
                <Given>Ben</Given>
                <Family>Sample</Family>
                <Email>ben@example.org</Email>
              </Collector>
              <Language><Code>fao</Code></Language>
            </FieldRecording>
          </Components>
        </CMD>
      </metadata>
    </record>
  </GetRecord>
</OAI-PMH>
