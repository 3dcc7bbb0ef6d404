<?xml version="1.0" encoding="UTF-8"?>
<lom xmlns="http://ltsc.ieee.org/xsd/LOM" xmlns:lomfr="http://www.lom-fr.fr/xsd/LOMFR">
  <general>
    <identifier><catalog>URI</catalog><entry>https://ressources.example.org/svt/volcans</entry></identifier>
    <title><string language="http://id.loc.gov/vocabulary/iso639-2/fre">Au cœur d’un volcan</string></title>
    <language>http://id.loc.gov/vocabulary/iso639-2/fre</language>
    <description>
      <string language="fre">Film de douze minutes qui compare une éruption effusive et une éruption explosive.</string>
    </description>
    <keyword><string language="fre">volcanisme</string></keyword>
    <lomfr:documentType>
      <lomfr:value>http://purl.org/dc/dcmitype/MovingImage</lomfr:value>
      <lomfr:label>image en mouvement</lomfr:label>
    </lomfr:documentType>
  </general>
  <lifeCycle>
    <contribute>
      <role><value>http://data.education.fr/voc/scolomfr/concept/author</value><label>auteur</label></role>
      <entity>BEGIN:VCARD VERSION:3.0 N:Brévannes;Éloïse FN:Éloïse Brévannes END:VCARD</entity>
    </contribute>
    <contribute>
      <role><value>http://data.education.fr/voc/scolomfr/concept/publisher</value><label>éditeur</label></role>
      <entity>BEGIN:VCARD VERSION:4.0 KIND:org FN:Atelier des sciences de Valcombe END:VCARD</entity>
      <date><dateTime>2021-03-15</dateTime></date>
    </contribute>
  </lifeCycle>
  <technical>
    <format>video/mp4</format>
  </technical>
  <educational>
    <intendedEndUserRole>
      <value>http://data.education.fr/voc/scolomfr/concept/learner</value>
      <label>apprenant</label>
    </intendedEndUserRole>
  </educational>
  <rights>
    <description><string>https://creativecommons.org/licenses/by-nc-sa/4.0/</string></description>
  </rights>
  <classification>
    <purpose><value>http://data.education.fr/voc/scolomfr/concept/discipline</value><label>discipline</label></purpose>
    <taxonPath>
      <source><string language="fre">Disciplines de Valcombe</string></source>
      <taxon>
        <id>https://ressources.example.org/disciplines/geologie</id>
        <entry><string language="fre">géologie</string></entry>
      </taxon>
    </taxonPath>
  </classification>
</lom>
