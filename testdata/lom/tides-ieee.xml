<?xml version="1.0" encoding="UTF-8"?>
<lom xmlns="http://ltsc.ieee.org/xsd/LOM">
  <general>
    <identifier><catalog>DOI</catalog><entry>10.5072/tides-lab</entry></identifier>
    <title>
      <string language="en">Why are there two tides a day?</string>
      <string language="fr">Pourquoi y a-t-il deux marées par jour ?</string>
    </title>
    <language>en</language>
    <description>
      <string language="en">A simulation in which students move the Moon and the Sun and watch the sea level change at three harbours.</string>
    </description>
    <keyword><string language="en">tides</string><string language="fr">marées</string></keyword>
    <keyword><string language="en">gravitation</string></keyword>
    <coverage><string language="en">North Atlantic</string></coverage>
    <aggregationLevel><source>LOMv1.0</source><value>1</value></aggregationLevel>
  </general>
  <lifeCycle>
    <contribute>
      <role><source>LOMv1.0</source><value>author</value></role>
      <entity><![CDATA[BEGIN:VCARD
VERSION:3.0
N:Carberry;Josiah;;;
FN:Josiah Carberry
EMAIL;TYPE=INTERNET:carberry@example.org
URL:https://orcid.org/0000-0002-1825-0097
END:VCARD]]></entity>
      <entity><![CDATA[BEGIN:VCARD
VERSION:3.0
N:Vellacourt;Ada;;;
FN:Ada Vellacourt
END:VCARD]]></entity>
      <date><dateTime>2023-11-20</dateTime></date>
    </contribute>
    <contribute>
      <role><source>LOMv1.0</source><value>publisher</value></role>
      <entity><![CDATA[BEGIN:VCARD
VERSION:3.0
ORG:Harrowmere Open College
END:VCARD]]></entity>
      <date><dateTime>2024-02-05</dateTime></date>
    </contribute>
  </lifeCycle>
  <metaMetadata>
    <identifier><catalog>local</catalog><entry>record-0417</entry></identifier>
    <language>en</language>
  </metaMetadata>
  <technical>
    <format>text/html</format>
    <location>https://learn.example.org/physics/tides/</location>
  </technical>
  <educational>
    <interactivityType><source>LOMv1.0</source><value>active</value></interactivityType>
    <learningResourceType><source>LOMv1.0</source><value>simulation</value></learningResourceType>
    <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
    <context><source>LOMv1.0</source><value>school</value></context>
    <typicalAgeRange><string language="en">14-16</string></typicalAgeRange>
    <typicalLearningTime><duration>PT45M</duration></typicalLearningTime>
  </educational>
  <rights>
    <description><string language="x-none">https://creativecommons.org/licenses/by/4.0/</string></description>
  </rights>
  <relation>
    <kind><source>LOMv1.0</source><value>ispartof</value></kind>
    <resource>
      <identifier><catalog>URI</catalog><entry>https://learn.example.org/physics/</entry></identifier>
    </resource>
  </relation>
  <classification>
    <purpose><source>LOMv1.0</source><value>discipline</value></purpose>
    <taxonPath>
      <source><string language="en">DDC</string></source>
      <taxon><id>551.46</id><entry><string language="en">Oceanography</string></entry></taxon>
    </taxonPath>
  </classification>
</lom>
