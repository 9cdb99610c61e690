namespace Mapper.Files.Containers;

/// <summary>A file, or a file within a container. Its length is 0 where that is not known.</summary>
internal sealed record Member(string Name, string Path, Stream Content, long Length = 0)
{
    public Member Child(string entry, Func<Stream> open, long length, uint? crc)
    {
        entry = entry.Replace('\\', '/');
        entry = entry.StartsWith("./", StringComparison.Ordinal) ? entry[2..] : entry;
        return new Member($"{Name}/{entry}", Path.Length == 0 ? entry : $"{Path}/{entry}", new CheckedStream(open, length, crc), length);
    }
}

/// <summary>The order in which a zip gives its members. Other archives have only the stored one.</summary>
internal enum MemberOrder
{
    /// <summary>That of a folder's files.</summary>
    ByName,

    /// <summary>As they lie, which needs no seeking, and so no request to a server for each.</summary>
    AsStored,
}
