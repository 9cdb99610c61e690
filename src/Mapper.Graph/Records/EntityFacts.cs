using Mapper.Collections;
using Mapper.Collections.OpenAlex.Views;
using Mapper.Files.Json;
using Mapper.Identifiers;
using Mapper.Sorting;

namespace Mapper.Graph.Records;

/// <summary>Writes what the graph needs of an author, source, institution or subject. One thread uses it.</summary>
internal sealed class EntityFacts
{
    private readonly EntryWriter room = new();
    private readonly EntryWriter key = new();
    private readonly EntryWriter issns = new();

    private static ReadOnlySpan<byte> Site => "https://openalex.org/"u8;

    /// <summary>Appends the key of an OpenAlex ID that starts with one of the letters, and tells whether the value is one.</summary>
    public bool TryWriteId(JsonNode id, ReadOnlySpan<byte> letters, EntryWriter entry)
    {
        var text = id.Utf8;
        var name = PathOf(text) is [>= (byte)'A' and <= (byte)'Z', ..] plain ? plain : Normal(PidScheme.OpenAlex, text);
        if (name.IsEmpty || !letters.Contains(name[0]))
        {
            return false;
        }

        // Only a letter and a plain number pack into a key that starts with the letter.
        var start = entry.Length;
        if (entry.Id(name).Span[start] != name[0])
        {
            entry.Length = start;
        }

        return entry.Length > start;
    }

    public ReadOnlySpan<byte> Normal(PidScheme scheme, ReadOnlySpan<byte> text) =>
        text.IsEmpty ? text : scheme.Normalise(text, room.Clear().Reserve(PidScheme.RoomFor(text.Length)));

    public void Describe(OpenAlexEntity entity, NodeKind kind, EntryWriter facts)
    {
        for (var members = entity.Describe(); members.MoveNext();)
        {
            var value = members.Value;
            switch (members.Field)
            {
                case EntityField.Name:
                    facts.Add(NameOf(kind), value.Utf8);
                    break;
                case EntityField.Orcid:
                    facts.Add(Fact.Orcid, Normal(PidScheme.Orcid, value.Utf8));
                    break;
                case EntityField.Ror:
                    facts.Add(Fact.Ror, Normal(PidScheme.Ror, value.Utf8));
                    break;
                case EntityField.Wikidata:
                    facts.Add(Fact.Wikidata, Normal(PidScheme.Wikidata, value.Utf8));
                    break;
                case EntityField.Type when kind == NodeKind.Source:
                    facts.Add(Fact.Type, value.Utf8);
                    break;
                case EntityField.Issns:
                    AddIssns(value, facts);
                    break;
                case EntityField.Ancestors when kind == NodeKind.Subject:
                    AddParents(Values.Entities(value), entity.Level.Integer - 1, facts);
                    break;
                case EntityField.Subfield when kind == NodeKind.Subject && TryWriteLevelId(new OpenAlexEntity(value), key.Clear()):
                    facts.Add(Fact.Broader, key.Span);
                    break;
            }
        }
    }

    /// <summary>Adds the subfield, field and domain above a topic, each a record within the topic's.</summary>
    public void DescribeLevels(OpenAlexEntity topic, EntryWriter facts)
    {
        ReadOnlySpan<OpenAlexEntity> levels = [topic.Subfield, topic.Field, topic.Domain];
        for (var i = 0; i < levels.Length && TryWriteLevelId(levels[i], key.Clear()); i++)
        {
            key.Add(Fact.Label, levels[i].Name.Utf8);
            if (i + 1 < levels.Length && TryWriteLevelId(levels[i + 1], room.Clear()))
            {
                key.Add(Fact.Broader, room.Span);
            }

            facts.Add(Fact.Subject, key.Span);
        }
    }

    private static Fact NameOf(NodeKind kind) =>
        kind switch { NodeKind.Source => Fact.Title, NodeKind.Subject => Fact.Label, _ => Fact.Name };

    private static ReadOnlySpan<byte> PathOf(ReadOnlySpan<byte> address) => address.StartsWith(Site) ? address[Site.Length..] : default;

    private static bool TryWriteLevelId(OpenAlexEntity level, EntryWriter entry)
    {
        var path = PathOf(level.Id.Utf8);
        if (path is not [>= (byte)'a' and <= (byte)'z', ..])
        {
            return false;
        }

        entry.Id(path);
        return true;
    }

    private void AddIssns(JsonNode list, EntryWriter facts)
    {
        issns.Clear();
        foreach (var item in list.Items)
        {
            if (Normal(PidScheme.Issn, item.Utf8) is { IsEmpty: false } issn && issns.Span.IndexOf(issn) < 0)
            {
                facts.Add(Fact.Issn, issn);
                issns.Raw(issn).Byte(' ');
            }
        }
    }

    /// <summary>A concept lists all its ancestors; those one level up are its parents.</summary>
    private void AddParents(Values<OpenAlexEntity> ancestors, long? level, EntryWriter facts)
    {
        foreach (var ancestor in ancestors)
        {
            if (ancestor.Level.Integer == level && TryWriteId(ancestor.Id, "C"u8, key.Clear()))
            {
                facts.Add(Fact.Broader, key.Span);
            }
        }
    }
}
