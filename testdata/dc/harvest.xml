<?xml version="1.0" encoding="UTF-8"?>
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">
  <responseDate>2025-06-02T08:00:00Z</responseDate>
  <request verb="ListRecords" metadataPrefix="oai_dc">https://repository.example.org/oai</request>
  <ListRecords>
    <record>
      <header>
        <identifier>oai:repository.example.org:101</identifier>
        <datestamp>2025-01-14</datestamp>
      </header>
      <metadata>
        <oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">
          <dc:title xml:lang="en">Constant acceleration</dc:title>
          <dc:creator>Josiah Carberry (https://orcid.org/0000-0002-1825-0097)</dc:creator>
          <dc:creator>Vellacourt, Ada</dc:creator>
          <dc:subject xml:lang="en">kinematics</dc:subject>
          <dc:subject xml:lang="en">physics</dc:subject>
          <dc:description xml:lang="en">Students roll a cart down a ramp of their own design and fit a curve to its position over time.</dc:description>
          <dc:publisher>Harrowmere Open College</dc:publisher>
          <dc:date>2024-04-12</dc:date>
          <dc:type>InteractiveResource</dc:type>
          <dc:format>text/html</dc:format>
          <dc:identifier>https://doi.org/10.1234/motion</dc:identifier>
          <dc:language>en</dc:language>
          <dc:rights>https://creativecommons.org/licenses/by/4.0/</dc:rights>
        </oai_dc:dc>
      </metadata>
    </record>
    <record>
      <header>
        <identifier>oai:repository.example.org:102</identifier>
        <datestamp>2025-01-20</datestamp>
      </header>
      <metadata>
        <oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">
          <dc:title xml:lang="en">Rainfall at twelve school weather stations, 2015–2024</dc:title>
          <dc:creator>Okonkwo-Reyes, Tamsin</dc:creator>
          <dc:subject xml:lang="en">meteorology</dc:subject>
          <dc:subject xml:lang="en">statistics</dc:subject>
          <dc:description xml:lang="en">Daily readings taken by pupils, cleaned for use in lessons on averages and outliers.</dc:description>
          <dc:publisher>Harrowmere Open College</dc:publisher>
          <dc:date>2015-01-01/2024-12-31</dc:date>
          <dc:type>Dataset</dc:type>
          <dc:format>text/csv</dc:format>
          <dc:identifier>doi:10.5072/rainfall</dc:identifier>
          <dc:language>eng</dc:language>
          <dc:coverage xml:lang="en">Harrowmere valley</dc:coverage>
          <dc:rights>https://creativecommons.org/publicdomain/zero/1.0/</dc:rights>
        </oai_dc:dc>
      </metadata>
    </record>
    <record>
      <header>
        <identifier>oai:repository.example.org:103</identifier>
        <datestamp>2025-02-03</datestamp>
      </header>
      <metadata>
        <oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">
          <dc:title xml:lang="fr">Les fractions en cuisine</dc:title>
          <dc:title xml:lang="en">Fractions in the kitchen</dc:title>
          <dc:creator>Brévannes, Éloïse</dc:creator>
          <dc:contributor>Marchetaud, Théo</dc:contributor>
          <dc:subject xml:lang="fr">mathématiques</dc:subject>
          <dc:description xml:lang="fr">Six recettes à adapter pour deux, trois ou dix convives, avec leur corrigé.</dc:description>
          <dc:publisher>Atelier des sciences de Valcombe</dc:publisher>
          <dc:date>2023-09</dc:date>
          <dc:type xml:lang="fr">texte</dc:type>
          <dc:format>application/pdf</dc:format>
          <dc:identifier>https://doi.org/10.5072/fractions</dc:identifier>
          <dc:language>fre</dc:language>
          <dc:rights>CC BY-SA 4.0</dc:rights>
        </oai_dc:dc>
      </metadata>
    </record>
    <record>
      <header>
        <identifier>oai:repository.example.org:104</identifier>
        <datestamp>2025-02-17</datestamp>
      </header>
      <metadata>
        <oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">
          <dc:title xml:lang="ru">Строение растительной клетки</dc:title>
          <dc:creator xml:lang="ru">Ветлугина, Дарья</dc:creator>
          <dc:subject xml:lang="ru">биология</dc:subject>
          <dc:description xml:lang="ru">Видеоурок для шестого класса: как приготовить препарат и что видно под микроскопом.</dc:description>
          <dc:publisher xml:lang="ru">Открытая школа «Заречье»</dc:publisher>
          <dc:date>2022-10-05</dc:date>
          <dc:type xml:lang="ru">движущееся изображение</dc:type>
          <dc:format>video/mp4</dc:format>
          <dc:identifier>https://doi.org/10.5072/plant-cell</dc:identifier>
          <dc:language>ru</dc:language>
          <dc:rights>https://creativecommons.org/licenses/by-nc/4.0/</dc:rights>
        </oai_dc:dc>
      </metadata>
    </record>
    <record>
      <header>
        <identifier>oai:repository.example.org:105</identifier>
        <datestamp>2025-03-09</datestamp>
      </header>
      <metadata>
        <oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">
          <dc:title xml:lang="fa">آشنایی با نقش‌های هندسی در کاشی‌کاری</dc:title>
          <dc:creator xml:lang="fa">نیلوفر سپیدرودی</dc:creator>
          <dc:subject xml:lang="fa">هندسه</dc:subject>
          <dc:description xml:lang="fa">دانش‌آموزان با پرگار و خط‌کش ستاره‌های هشت‌پر و ده‌پر را رسم می‌کنند.</dc:description>
          <dc:publisher xml:lang="fa">آموزشگاه آزاد سپیدار</dc:publisher>
          <dc:date>2024-03-02</dc:date>
          <dc:type xml:lang="fa">متن</dc:type>
          <dc:format>application/pdf</dc:format>
          <dc:identifier>https://doi.org/10.5072/tile-geometry</dc:identifier>
          <dc:language>fa</dc:language>
          <dc:rights>https://creativecommons.org/licenses/by-sa/4.0/</dc:rights>
        </oai_dc:dc>
      </metadata>
    </record>
    <record>
      <header status="deleted">
        <identifier>oai:repository.example.org:106</identifier>
        <datestamp>2025-03-21</datestamp>
      </header>
    </record>
    <record>
      <header>
        <identifier>oai:repository.example.org:107</identifier>
        <datestamp>2025-04-01</datestamp>
      </header>
      <metadata>
        <oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">
          <dc:title xml:lang="en">Dawn chorus in a beech wood</dc:title>
          <dc:creator>Lindqvale, Oskar</dc:creator>
          <dc:subject xml:lang="en">birdsong</dc:subject>
          <dc:description xml:lang="en">A field recording of twenty minutes, with a list of the species in order of appearance.</dc:description>
          <dc:date>2021-05-08T04:35:00+01:00</dc:date>
          <dc:type>Sound</dc:type>
          <dc:format>audio/ogg</dc:format>
          <dc:identifier>https://repository.example.org/items/107</dc:identifier>
          <dc:language>zxx</dc:language>
          <dc:relation>https://repository.example.org/collections/woodland</dc:relation>
          <dc:rights>https://creativecommons.org/licenses/by/4.0/</dc:rights>
        </oai_dc:dc>
      </metadata>
    </record>
    <record>
      <header>
        <identifier>oai:repository.example.org:108</identifier>
        <datestamp>2025-04-22</datestamp>
      </header>
      <metadata>
        <oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">
          <dc:title xml:lang="en">Pupils outside the old schoolhouse</dc:title>
          <dc:publisher>Harrowmere Local History Society</dc:publisher>
          <dc:subject xml:lang="en">history of education</dc:subject>
          <dc:description xml:lang="en">A glass-plate photograph, used in a lesson on reading pictures as sources.</dc:description>
          <dc:date>circa 1900</dc:date>
          <dc:type>StillImage</dc:type>
          <dc:format>image/jpeg</dc:format>
          <dc:identifier>https://repository.example.org/items/108</dc:identifier>
          <dc:source>Album 3 of the society's collection</dc:source>
          <dc:rights>http://rightsstatements.org/vocab/NKC/1.0/</dc:rights>
        </oai_dc:dc>
      </metadata>
    </record>
    <record>
      <header>
        <identifier>oai:repository.example.org:109</identifier>
        <datestamp>2025-05-30</datestamp>
      </header>
      <metadata>
        <oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">
          <dc:title xml:lang="en">Woodland through the year</dc:title>
          <dc:creator>Lindqvale, Oskar</dc:creator>
          <dc:creator>Okonkwo-Reyes, Tamsin</dc:creator>
          <dc:subject xml:lang="en">ecology</dc:subject>
          <dc:description xml:lang="en">Recordings, photographs and worksheets for four outings, one in each season.</dc:description>
          <dc:publisher>Harrowmere Open College</dc:publisher>
          <dc:date>2025</dc:date>
          <dc:type>Collection</dc:type>
          <dc:identifier>https://repository.example.org/collections/woodland</dc:identifier>
          <dc:language>English</dc:language>
          <dc:rights>https://creativecommons.org/licenses/by/4.0/</dc:rights>
        </oai_dc:dc>
      </metadata>
    </record>
  </ListRecords>
</OAI-PMH>
