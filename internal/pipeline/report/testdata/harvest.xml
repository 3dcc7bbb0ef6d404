<records xmlns:dc="http://purl.org/dc/elements/1.1/">
	<record>
		<dc:title>Pendulums</dc:title>
		<dc:date>2023-02-30</dc:date>
	</record>
	<record><dc:title>آشنایی با کتاب‌ها</dc:title>
	</record>

	<record><dc:title>Tides</dc:title><dc:rights>Free to use</dc:rights></record>
	<record>
		<dc:title>Écluses</dc:title>
		<dc:creator age="-3"/>
	</record>
	<record/>
	<record><dc:title>Magnets</dc:title></record>
</records>
