using Mapper.Files.Json;

namespace Mapper.Collections.OpenAlex.Views;

/// <summary>The members that describe an entity.</summary>
internal enum EntityField
{
    Other,
    Name,
    Orcid,
    Ror,
    Wikidata,
    Type,
    Issns,
    Ancestors,
    Subfield,
}

/// <summary>An author, source, institution, concept, topic or keyword: its own record, or the short form of it within a Work.</summary>
internal readonly struct OpenAlexEntity(JsonNode entity)
{
    public bool Exists => entity.IsObject;

    /// <summary>As it is written, so an author's may be one of the <see cref="Placeholders"/>.</summary>
    public JsonNode Id => entity["id"u8];

    public JsonNode Name => entity["display_name"u8];

    public JsonNode Orcid => entity["orcid"u8];

    public JsonNode Type => entity["type"u8];

    /// <summary>A concept's depth, from 0.</summary>
    public JsonNode Level => entity["level"u8];

    /// <summary>How well a concept, topic or keyword fits the Work that lists it.</summary>
    public JsonNode Score => entity["score"u8];

    /// <summary>A keyword's text in the records of 2023, which give it no name.</summary>
    public JsonNode Keyword => entity["keyword"u8];

    /// <summary>The value itself, where a plain text stands in place of an entity.</summary>
    public JsonNode Bare => entity.IsObject ? default : entity;

    public OpenAlexEntity Subfield => new(entity["subfield"u8]);

    public OpenAlexEntity Field => new(entity["field"u8]);

    public OpenAlexEntity Domain => new(entity["domain"u8]);

    /// <summary>Walks its members in the order that they are written, which is quicker than asking for each.</summary>
    public Members Describe() => new(entity);

    internal struct Members(JsonNode entity)
    {
        private JsonNode.Children members = entity.Members;

        public EntityField Field { get; private set; }

        public JsonNode Value { get; private set; }

        public bool MoveNext()
        {
            if (!members.MoveNext())
            {
                return false;
            }

            var key = members.Key;
            Field = FieldOf(key);
            Value = members.Current;
            if (key.SequenceEqual("ids"u8) && entity["wikidata"u8].IsNull)
            {
                Field = EntityField.Wikidata;
                Value = Value["wikidata"u8];
            }

            return true;
        }

        private static EntityField FieldOf(ReadOnlySpan<byte> key) => key.Length switch
        {
            3 when key.SequenceEqual("ror"u8) => EntityField.Ror,
            4 when key.SequenceEqual("type"u8) => EntityField.Type,
            4 when key.SequenceEqual("issn"u8) => EntityField.Issns,
            5 when key.SequenceEqual("orcid"u8) => EntityField.Orcid,
            8 when key.SequenceEqual("wikidata"u8) => EntityField.Wikidata,
            8 when key.SequenceEqual("subfield"u8) => EntityField.Subfield,
            9 when key.SequenceEqual("ancestors"u8) => EntityField.Ancestors,
            12 when key.SequenceEqual("display_name"u8) => EntityField.Name,
            _ => EntityField.Other,
        };
    }
}
