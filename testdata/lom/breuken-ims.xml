<?xml version="1.0" encoding="UTF-8"?>
<lom xmlns="http://www.imsglobal.org/xsd/imsmd_v1p2">
  <general>
    <title><langstring xml:lang="nl">Breuken op de getallenlijn</langstring></title>
    <catalogentry>
      <catalog>URI</catalog>
      <entry><langstring xml:lang="x-none">https://leren.example.org/rekenen/breuken</langstring></entry>
    </catalogentry>
    <language>nl</language>
    <description>
      <langstring xml:lang="nl">Vier lessen met werkbladen waarin leerlingen breuken vergelijken en op volgorde zetten.</langstring>
    </description>
    <keyword><langstring xml:lang="nl">breuken</langstring></keyword>
    <aggregationlevel>
      <source><langstring xml:lang="x-none">LOMv1.0</langstring></source>
      <value><langstring xml:lang="x-none">3</langstring></value>
    </aggregationlevel>
  </general>
  <lifecycle>
    <contribute>
      <role>
        <source><langstring xml:lang="x-none">LOMv1.0</langstring></source>
        <value><langstring xml:lang="x-none">Author</langstring></value>
      </role>
      <centity>
        <vcard>
          BEGIN:VCARD
          VERSION:3.0
          N:Wierdenhof;Maaike
          END:VCARD
        </vcard>
      </centity>
      <date><datetime>2022-09-01</datetime></date>
    </contribute>
  </lifecycle>
  <technical>
    <format>application/pdf</format>
  </technical>
  <educational>
    <learningresourcetype>
      <source><langstring xml:lang="x-none">LOMv1.0</langstring></source>
      <value><langstring xml:lang="x-none">exercise</langstring></value>
    </learningresourcetype>
    <typicalagerange><langstring xml:lang="x-none">9-11</langstring></typicalagerange>
    <typicallearningtime><datetime>03:20:00</datetime></typicallearningtime>
  </educational>
  <rights>
    <copyrightandotherrestrictions>
      <source><langstring xml:lang="x-none">http://purl.edustandaard.nl/copyrightsandotherrestrictions_nllom_20131202</langstring></source>
      <value><langstring xml:lang="x-none">cc-by-sa-40</langstring></value>
    </copyrightandotherrestrictions>
  </rights>
</lom>
