using Mapper.Graph.Records;
using Mapper.Sorting;

namespace Mapper.Graph.Statistics;

/// <summary>How many entities of each kind a graph holds.</summary>
internal sealed class EntityCounts
{
    public long Authors { get; private set; }

    public long AuthorsWithOrcid { get; private set; }

    public long Institutions { get; private set; }

    public long Sources { get; private set; }

    public long Journals { get; private set; }

    public long Conferences { get; private set; }

    public long Subjects { get; private set; }

    public static EntityCounts Of(EntryCursor nodes)
    {
        var counts = new EntityCounts();
        foreach (var bytes in nodes)
        {
            counts.Add(new Node(bytes));
        }

        return counts;
    }

    private void Add(Node node)
    {
        switch (node.Kind)
        {
            case NodeKind.Author:
                Authors++;
                AuthorsWithOrcid += node.Has(Fact.Orcid) ? 1 : 0;
                break;
            case NodeKind.Institution:
                Institutions++;
                break;
            case NodeKind.Source:
                var type = node.First(Fact.Type);
                Sources++;
                Journals += type.SequenceEqual("journal"u8) ? 1 : 0;
                Conferences += type.SequenceEqual("conference"u8) ? 1 : 0;
                break;
            case NodeKind.Subject:
                Subjects++;
                break;
        }
    }
}
