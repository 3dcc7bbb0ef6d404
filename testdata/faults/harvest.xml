<?xml version="1.0" encoding="UTF-8"?>
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">
  <responseDate>2025-06-02T08:00:00Z</responseDate>
  <request verb="ListRecords" metadataPrefix="oai_dc">https://repository.example.org/oai</request>
  <ListRecords>
    <record>
      <header>
        <identifier>oai:repository.example.org:201</identifier>
        <datestamp>2025-05-02</datestamp>
      </header>
      <metadata>
        <oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">
          <dc:title xml:lang="en">Levers and pulleys</dc:title>
          <dc:creator>Vellacourt, Ada</dc:creator>
          <dc:type>Text</dc:type>
          <dc:identifier>https://doi.org/10.5072/levers</dc:identifier>
          <dc:rights>https://creativecommons.org/licenses/by/4.0/</dc:rights>
        </oai_dc:dc>
      </metadata>
    </record>
    <record>
      <header>
        <identifier>oai:repository.example.org:202</identifier>
        <datestamp>2025-05-06</datestamp>
      </header>
      <metadata>
        <oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">
          <dc:title xml:lang="en">Reading a contour map</dc:title>
          <dc:creator>Lindqvale, Oskar</dc:creator>
          <dc:type>Text</dc:type>
          <dc:identifier>https://doi.org/10.5072/contours</dc:identifier>
        </oai_dc:dc>
      </metadata>
    </record>
    <record>
      <header>
        <identifier>oai:repository.example.org:203</identifier>
        <datestamp>2025-05-13</datestamp>
      </header>
      <metadata>
        <oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">
          <dc:title xml:lang="fr">Le cycle de l’eau</dc:title>
          <dc:type>Image</dc:type>
          <dc:identifier>https://repository.example.org/items/203</dc:identifier>
          <dc:rights>https://creativecommons.org/licenses/by-sa/4.0/</dc:rights>
        </oai_dc:dc>
      </metadata>
    </record>
    <record>
      <header>
        <identifier>oai:repository.example.org:204</identifier>
        <datestamp>2025-05-27</datestamp>
      </header>
      <metadata>
        <oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">
          <dc:creator>Okonkwo-Reyes, Tamsin</dc:creator>
          <dc:date>2024</dc:date>
          <dc:rights>https://creativecommons.org/licenses/by/4.0/</dc:rights>
        </oai_dc:dc>
      </metadata>
    </record>
  </ListRecords>
</OAI-PMH>
