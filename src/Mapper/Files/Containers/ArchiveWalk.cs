namespace Mapper.Files.Containers;

/// <summary>
/// One pass over the members of an archive as they lie, through any compression around it. A file that is no archive is its
/// only member.
/// </summary>
internal sealed class ArchiveWalk : IDisposable
{
    private const int HeadSize = 512;

    private readonly Stream stream;
    private readonly IEnumerator<Member> members;

    public ArchiveWalk(Member archive)
    {
        stream = archive.Content;
        members = Members(archive, depth: 0).GetEnumerator();
    }

    /// <summary>The place of <see cref="Current"/> in the archive, from 0.</summary>
    public int Place { get; private set; } = -1;

    public Member Current => members.Current;

    /// <summary>Whether a member is decoded even if it is passed over, as in a compressed tar.</summary>
    public bool DecodesAll { get; private set; }

    public bool MoveNext()
    {
        Place++;
        return members.MoveNext();
    }

    /// <summary>The whole of the current member, checked.</summary>
    public byte[] ReadCurrent()
    {
        var content = new PeekStream(default, Current.Content, Current.Name);
        var bytes = new byte[Current.Length];
        content.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        content.CopyTo(Stream.Null);
        return bytes;
    }

    public void Dispose()
    {
        members.Dispose();
        stream.Dispose();
    }

    private IEnumerable<Member> Members(Member file, int depth)
    {
        var content = new PeekStream(file.Content, file.Name, HeadSize);
        if (depth == Limits.ArchiveDepth || Container.Recognise(content.Head.Span) is not { } container)
        {
            yield return file;
            yield break;
        }

        var seeks = container.NeedsSeeking || (container.IsArchive && file.Content.CanSeek);
        DecodesAll = container.IsArchive && !seeks;
        var inner = Damage.Guard(container.Open(file with { Content = seeks ? content.Rewound() : content }, MemberOrder.AsStored), file.Name);
        foreach (var member in container.IsArchive ? inner : inner.SelectMany(unpacked => Members(unpacked, depth + 1)))
        {
            yield return member;
        }

        // The checksum of a compressed tar lies past its last member.
        if (container.IsArchive && !seeks)
        {
            content.CopyTo(Stream.Null);
        }
    }
}
