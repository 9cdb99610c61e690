using System.Text;

namespace Mapper.Exports.Differences;

/// <summary>How the targets of one source record differ between two runs.</summary>
internal sealed record LinkDifference(string SourceId, IReadOnlyList<string> Before, IReadOnlyList<string> After);

/// <summary>A script that turns a copy of one run's links into another's. Running it again changes nothing.</summary>
/// <param name="output">A file of a result folder, which closes it.</param>
internal abstract class LinkScript(Stream output)
{
    private const int RecordsAtOnce = 500;

    private readonly List<LinkDifference> waiting = [];

    protected StreamWriter Text { get; } = new(output, new UTF8Encoding(false)) { NewLine = "\n" };

    public abstract void Start();

    public void Add(LinkDifference difference)
    {
        waiting.Add(difference);
        if (waiting.Count == RecordsAtOnce)
        {
            WriteWaiting();
        }
    }

    public void Finish()
    {
        WriteWaiting();
        WriteEnd();
        Text.Flush();
    }

    protected abstract void Write(IReadOnlyList<LinkDifference> differences);

    protected abstract void WriteEnd();

    private void WriteWaiting()
    {
        if (waiting.Count > 0)
        {
            Write(waiting);
            waiting.Clear();
        }
    }
}
