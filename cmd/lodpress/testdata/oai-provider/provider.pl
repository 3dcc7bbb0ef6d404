# Catmandu's OAI-PMH server over a file of JSON Lines, on loopback:
#   RECORDS=records.jsonl PORT=18431 perl provider.pl
use strict;

# A store that reads the file at each request, so that a test can edit it.
package FileStore;
use JSON::PP;
use Catmandu::Hits;

sub bag    { $_[0] }
sub id_key { '_id' }

sub records {
    open my $file, '<', $ENV{RECORDS} or die $!;
    return map { decode_json $_ } <$file>;
}

sub get {
    my (undef, $id) = @_;
    return (grep { $_->{_id} eq $id } records())[0];
}

sub search {
    my (undef, %asked) = @_;
    my @found = records();
    while ($asked{cql_query} =~ /(\w+) (>=|<=|exact) "([^"]*)"/g) {
        my ($key, $operator, $value) = ($1, $2, $3);
        @found = grep { $_->{$key} eq $value || $operator eq ($_->{$key} gt $value ? '>=' : '<=') } @found;
    }
    my $start = $asked{start} // 0;
    my @page  = grep {$_} @found[$start .. $start + $asked{limit} - 1];
    return Catmandu::Hits->new(start => $start, limit => $asked{limit}, total => scalar @found, hits => \@page);
}

package main;
use Dancer;
use Catmandu;
use Dancer::Plugin::Catmandu::OAI;

{ no warnings; *Catmandu::store = sub { bless {}, 'FileStore' } }

set server => '127.0.0.1', port => $ENV{PORT}, charset => 'UTF-8', startup_info => 0;
oai_provider '/oai',
    uri_base             => "http://127.0.0.1:$ENV{PORT}/oai",
    limit                => 10,
    datestamp_field      => 'datestamp',
    deleted              => sub { $_[0]{deleted} },
    deletedRecord        => 'persistent',
    repositoryName       => 'Test',
    adminEmail           => 'a@example.org',
    earliestDatestamp    => '2024-01-01T00:00:00Z',
    repositoryIdentifier => 'example.org',
    delimiter            => ':',
    sampleIdentifier     => 'oai:example.org:1',
    metadata_formats     => [{
        metadataPrefix    => 'oai_dc',
        template          => 'dc.tt',
        schema            => 'http://www.openarchives.org/OAI/2.0/oai_dc.xsd',
        metadataNamespace => 'http://www.openarchives.org/OAI/2.0/oai_dc/',
    }];
dance;
