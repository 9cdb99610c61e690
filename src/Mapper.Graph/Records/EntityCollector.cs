using Mapper.Sorting;

namespace Mapper.Graph.Records;

/// <summary>Gathers entities for an <see cref="EntitySet"/>. One thread uses it.</summary>
internal sealed class EntityCollector(Sorter<EntityEntry>.Batch entries)
{
    private readonly RecentValues recent = new();
    private readonly EntryWriter link = new();

    public void AddOwn(Node entity)
    {
        Add(entity, EntityOrigin.OwnRecord);
        entries.Flush();
    }

    public void AddNamedBy(Node work)
    {
        ReadOnlySpan<byte> author = default;
        ReadOnlySpan<byte> replaced = default;
        foreach (var fact in work.Facts)
        {
            switch (fact.Kind)
            {
                case Fact.ReplacedAuthor:
                    var former = fact.Node;
                    Add(former, former.Has(Fact.Orcid) ? EntityOrigin.ReplacedWithOrcid : EntityOrigin.Replaced);
                    replaced = former.IsOpenAlexAuthor ? former.Key : default;
                    break;
                case Fact.Author:
                    var person = fact.Node;
                    Add(person, person.Has(Fact.Orcid) ? EntityOrigin.MentionWithOrcid : EntityOrigin.Mention);
                    author = person.Key;
                    AddLink(author, Fact.Replaces, replaced);
                    replaced = default;
                    break;
                case Fact.Institution:
                    AddLink(author, Fact.MemberOf, fact.Node.Key);
                    AddShared(fact.Node);
                    break;
                case Fact.Source or Fact.Subject:
                    AddShared(fact.Node);
                    break;
            }
        }

        entries.Flush();
    }

    /// <summary>Adds an entity that many works name in the same words.</summary>
    private void AddShared(Node entity)
    {
        if (recent.Add(entity.Bytes))
        {
            Add(entity, EntityOrigin.Mention);
        }
    }

    private void Add(Node entity, EntityOrigin origin)
    {
        entries.Add(new EntityEntry(entity.Key, origin, entity.PackedFacts));
        if (entity.IsOpenAlexAuthor)
        {
            return;
        }

        // A subject holds the levels above it, which are entities too.
        foreach (var fact in entity.Facts)
        {
            if (fact.Kind == Fact.Subject)
            {
                AddShared(fact.Node);
            }
        }
    }

    private void AddLink(ReadOnlySpan<byte> from, Fact kind, ReadOnlySpan<byte> to)
    {
        if (!to.IsEmpty)
        {
            entries.Add(new EntityEntry(from, EntityOrigin.Addition, link.Clear().Add(kind, to).Span));
        }
    }
}
