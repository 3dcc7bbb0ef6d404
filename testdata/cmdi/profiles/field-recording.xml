<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented profile. Its ids are not in the Component Registry. -->
<ComponentSpec isProfile="true" CMDVersion="1.2">
  <Header>
    <ID>clarin.eu:cr1:p_9000000000001</ID>
    <Name>FieldRecording</Name>
    <Description>A recording made in the field, with its speakers and terms of use.</Description>
    <Status>production</Status>
  </Header>
  <Component name="FieldRecording">
    <Element name="Heading" ConceptLink="http://www.isocat.org/datcat/DC-2545" Multilingual="true">
      <Documentation>What the recording is called.</Documentation>
    </Element>
    <Element name="Synopsis" ConceptLink="http://www.isocat.org/datcat/DC-2520" CardinalityMin="0" Multilingual="true"/>
    <Element name="Recorded" ConceptLink="https://www.wikidata.org/wiki/Q131673289" ValueScheme="date"/>
    <Element name="Genre" ConceptLink="http://www.isocat.org/datcat/DC-2470" CardinalityMin="0" CardinalityMax="2">
      <ValueScheme>
        <Vocabulary>
          <enumeration>
            <item ConceptLink="https://vocab.example.org/genre/narrative">narrative</item>
            <item>song</item>
            <item>conversation</item>
            <item>Unspecified</item>
          </enumeration>
        </Vocabulary>
      </ValueScheme>
    </Element>
    <Element name="Theme" ConceptLink="http://purl.org/dc/terms/subject" CardinalityMin="0" CardinalityMax="unbounded">
      <ValueScheme><Vocabulary URI="https://vocab.example.org/theme"/></ValueScheme>
    </Element>
    <Element name="Terms" ConceptLink="http://purl.org/dc/terms/license" ValueScheme="anyURI"/>
    <Component name="Collector" ConceptLink="http://purl.org/dc/terms/creator" CardinalityMax="unbounded">
      <Element name="Given" ConceptLink="http://www.isocat.org/datcat/DC-4194"/>
      <Element name="Family" ConceptLink="http://www.isocat.org/datcat/DC-4195"/>
      <Element name="Email" ConceptLink="http://www.isocat.org/datcat/DC-2521"/>
    </Component>
    <Component ComponentRef="clarin.eu:cr1:c_9000000000002" CardinalityMax="unbounded"/>
    <Component name="Speaker" ConceptLink="http://www.isocat.org/datcat/DC-4146" CardinalityMin="0" CardinalityMax="unbounded">
      <AttributeList>
        <Attribute name="code" ValueScheme="string" Required="true"/>
      </AttributeList>
      <Element name="Name" ConceptLink="http://www.isocat.org/datcat/DC-2557"/>
      <Element name="Age" ConceptLink="http://www.isocat.org/datcat/DC-2550" ValueScheme="int" CardinalityMin="0"/>
      <Element name="Synopsis" ConceptLink="http://www.isocat.org/datcat/DC-2520" CardinalityMin="0" Multilingual="true"/>
      <Component ComponentRef="clarin.eu:cr1:c_9000000000002" CardinalityMin="0" CardinalityMax="unbounded"/>
    </Component>
  </Component>
</ComponentSpec>
