using System.Text;
using Mapper.Collections.OpenAlex;
using Mapper.Collections.OpenAlex.Views;
using Mapper.Identifiers;
using Mapper.Sorting;

namespace Mapper.Graph.Records;

/// <summary>Writes what the graph needs of a Work. One thread uses it.</summary>
internal sealed class WorkFacts
{
    public const WorkFields Wanted = WorkFields.Pids | WorkFields.Title | WorkFields.Type | WorkFields.Year | WorkFields.Date
        | WorkFields.Language | WorkFields.Biblio | WorkFields.Source | WorkFields.AuthorNames | WorkFields.AuthorIds
        | WorkFields.Institutions | WorkFields.Concepts | WorkFields.Topics | WorkFields.Keywords | WorkFields.References
        | WorkFields.CitedByCount | WorkFields.Abstract;

    private readonly EntityFacts entities = new();
    private readonly EntryWriter inner = new();

    public void Write(OpenAlexWork work, EntryWriter facts)
    {
        WriteDescription(work, facts);
        AddEntity(Fact.Source, work.Source, NodeKind.Source, "SV"u8, facts);
        WriteAuthors(work, facts);
        WriteSubjects(work, facts);
        foreach (var reference in work.References)
        {
            if (entities.TryWriteId(reference, "W"u8, inner.Clear()))
            {
                facts.Add(Fact.Cites, inner.Span);
            }
        }
    }

    private void WriteDescription(OpenAlexWork work, EntryWriter facts)
    {
        var ids = work.Ids;
        var biblio = work.Biblio;
        facts.Add(Fact.Type, work.Type.Utf8);
        facts.Add(Fact.Title, work.Title.Utf8);
        facts.Add(Fact.Year, work.Year.Utf8);
        facts.Add(Fact.Date, work.Date.Utf8);
        facts.Add(Fact.Language, work.Language.Utf8);
        facts.Add(Fact.Doi, entities.Normal(PidScheme.Doi, work.Doi.Or(ids.Doi).Utf8));
        facts.Add(Fact.Pmid, entities.Normal(PidScheme.Pmid, ids.Pmid.Utf8));
        facts.Add(Fact.Pmcid, entities.Normal(PidScheme.Pmcid, ids.Pmcid.Utf8));
        facts.Add(Fact.Volume, biblio.Volume.Utf8);
        facts.Add(Fact.Issue, biblio.Issue.Utf8);
        facts.Add(Fact.FirstPage, biblio.FirstPage.Utf8);
        facts.Add(Fact.LastPage, biblio.LastPage.Utf8);
        facts.Add(Fact.CitedByCount, work.CitedByCount.Utf8);
        facts.Add(Fact.HasAbstract, work.Abstract.Exists ? "1"u8 : default);
    }

    private void WriteAuthors(OpenAlexWork work, EntryWriter facts)
    {
        var place = 0;
        foreach (var authorship in work.Authorships)
        {
            place++;
            var author = authorship.Author;
            var id = author.Id;
            if (!Placeholders.Contains(id.Utf8) && entities.TryWriteId(id, "A"u8, inner.Clear()))
            {
                entities.Describe(author, NodeKind.Author, inner);
            }
            else
            {
                var workId = Encoding.UTF8.GetString(entities.Normal(PidScheme.OpenAlex, work.Id.Utf8));
                inner.Clear().Coin(Nodes.Mention, Encoding.UTF8.GetBytes($"{workId}-{place}"));
                inner.Add(Fact.Name, authorship.RawName.Or(author.Name).Utf8);
                inner.Add(Fact.Orcid, entities.Normal(PidScheme.Orcid, author.Orcid.Utf8));
            }

            facts.Add(Fact.Author, inner.Span);
            foreach (var institution in authorship.Institutions)
            {
                AddEntity(Fact.Institution, institution, NodeKind.Institution, "I"u8, facts);
            }
        }
    }

    /// <summary>A work's field is its best level-0 concept, or else the field of its primary topic.</summary>
    private void WriteSubjects(OpenAlexWork work, EntryWriter facts)
    {
        var field = work.PrimaryTopic.Field;
        var best = double.NegativeInfinity;
        foreach (var concept in work.Concepts)
        {
            AddEntity(Fact.Subject, concept, NodeKind.Subject, "C"u8, facts);
            var score = concept.Level.Utf8 is [(byte)'0'] ? concept.Score.Number ?? 0 : double.NegativeInfinity;
            if (score > best)
            {
                field = concept;
                best = score;
            }
        }

        facts.Add(Fact.Field, field.Name.Utf8);
        foreach (var topic in work.Topics)
        {
            AddEntity(Fact.Subject, topic, NodeKind.Subject, "T"u8, facts);
        }

        foreach (var keyword in work.Keywords)
        {
            facts.Add(Fact.Keyword, keyword.Name.Or(keyword.Keyword).Utf8);
        }
    }

    private void AddEntity(Fact role, OpenAlexEntity entity, NodeKind kind, ReadOnlySpan<byte> letters, EntryWriter facts)
    {
        if (entities.TryWriteId(entity.Id, letters, inner.Clear()))
        {
            entities.Describe(entity, kind, inner);
            if (inner.Span[0] == 'T')
            {
                entities.DescribeLevels(entity, inner);
            }

            facts.Add(role, inner.Span);
        }
    }
}
