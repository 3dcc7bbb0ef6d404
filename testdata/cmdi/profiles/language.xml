<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented component, which the profile beside it refers to. -->
<ComponentSpec isProfile="false" CMDVersion="1.2">
  <Header>
    <ID>clarin.eu:cr1:c_9000000000002</ID>
    <Name>Language</Name>
    <Status>production</Status>
  </Header>
  <Component name="Language">
    <Element name="Code" ConceptLink="http://www.isocat.org/datcat/DC-2482">
      <ValueScheme><pattern>[a-z]{3}</pattern></ValueScheme>
    </Element>
    <Element name="Dialect" CardinalityMin="0"/>
  </Component>
</ComponentSpec>
