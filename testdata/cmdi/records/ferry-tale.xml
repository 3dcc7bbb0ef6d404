<?xml version="1.0" encoding="UTF-8"?>
<cmd:CMD xmlns:cmd="http://www.clarin.eu/cmd/1" xmlns="http://www.clarin.eu/cmd/1/profiles/clarin.eu:cr1:p_9000000000001" CMDVersion="1.2">
  <cmd:Header>
    <cmd:MdCreator>Example Sound Archive</cmd:MdCreator>
    <cmd:MdCreationDate>2024-05-06</cmd:MdCreationDate>
    <cmd:MdSelfLink>hdl:99999/ferry-tale@format=cmdi</cmd:MdSelfLink>
    <cmd:MdProfile>clarin.eu:cr1:p_9000000000001</cmd:MdProfile>
    <cmd:MdCollectionDisplayName>Island Voices</cmd:MdCollectionDisplayName>
  </cmd:Header>
  <cmd:Resources>
    <cmd:ResourceProxyList>
      <cmd:ResourceProxy id="page">
        <cmd:ResourceType>LandingPage</cmd:ResourceType>
        <cmd:ResourceRef>https://archive.example.org/ferry-tale</cmd:ResourceRef>
      </cmd:ResourceProxy>
      <cmd:ResourceProxy id="audio">
        <cmd:ResourceType mimetype="audio/flac">Resource</cmd:ResourceType>
        <cmd:ResourceRef>https://archive.example.org/ferry-tale.flac</cmd:ResourceRef>
      </cmd:ResourceProxy>
    </cmd:ResourceProxyList>
    <cmd:JournalFileProxyList/>
    <cmd:ResourceRelationList>
      <cmd:ResourceRelation>
        <cmd:RelationType>presents</cmd:RelationType>
        <cmd:Resource ref="page"><cmd:Role>page</cmd:Role></cmd:Resource>
        <cmd:Resource ref="audio"/>
      </cmd:ResourceRelation>
    </cmd:ResourceRelationList>
  </cmd:Resources>
  <cmd:IsPartOfList>
    <cmd:IsPartOf>hdl:99999/island-voices</cmd:IsPartOf>
  </cmd:IsPartOfList>
  <cmd:Components>
    <FieldRecording>
      <Heading xml:lang="en">The ferryman and the seal</Heading>
      <Heading xml:lang="fo">Ferjumaðurin og kópurin</Heading>
      <Synopsis xml:lang="en">A tale told at the harbour, with the teller's own comments.</Synopsis>
      <Recorded>2019-08-14</Recorded>
      <Genre>narrative</Genre>
      <Theme cmd:ValueConceptLink="https://vocab.example.org/theme/seals">seals</Theme>
      <Terms>https://creativecommons.org/licenses/by/4.0/</Terms>
      <Collector>
        <Given>Ada</Given>
        <Family>Example</Family>
        <Email>ada@example.org</Email>
      </Collector>
      <Language>
        <Code>fao</Code>
        <Dialect>Suðuroy</Dialect>
      </Language>
      <Speaker code="S1" cmd:ref="audio">
        <Name>Rói Dømi</Name>
        <Age>81</Age>
        <Synopsis xml:lang="en">A retired ferryman.</Synopsis>
        <Language><Code>dan</Code></Language>
      </Speaker>
    </FieldRecording>
  </cmd:Components>
</cmd:CMD>
