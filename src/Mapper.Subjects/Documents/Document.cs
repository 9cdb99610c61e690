using Mapper.Collections;
using Mapper.Jobs;

namespace Mapper.Subjects.Documents;

/// <summary>A record that is to be given subjects. Text is as the collection wrote it.</summary>
/// <param name="Id">Names it in the results.</param>
/// <param name="Title">May be empty.</param>
/// <param name="Body">Its abstract or its full text.</param>
internal sealed record Document(string Id, string Title, string Body)
{
    public IReadOnlyList<string> Keywords { get; init; } = [];

    public string Venue { get; init; } = "";

    /// <summary>The known answers. Only training reads them.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [];

    public int Length => Title.Length + Body.Length + Keywords.Sum(keyword => keyword.Length);

    /// <summary>Streams the records of any collection.</summary>
    public static IEnumerable<Document> Read(string location, Job job, ReadOptions? options = null)
    {
        foreach (var record in Collection.Read(location, job, options))
        {
            yield return new Document(record.Id, record.Title, record.Abstract)
            {
                Keywords = record.Keywords,
                Venue = record.Venue,
                Labels = record.Labels,
            };
        }

        options?.CheckColumnsWereFound();
    }
}
