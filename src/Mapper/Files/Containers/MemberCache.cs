namespace Mapper.Files.Containers;

/// <summary>The contents of an archive's members by their places, up to a total size. The oldest make room for the newest.</summary>
internal sealed class MemberCache(long capacity)
{
    private readonly Dictionary<int, byte[]> contents = [];
    private readonly Queue<int> byAge = [];
    private long size;

    public void Add(int place, byte[] content)
    {
        if (!contents.TryAdd(place, content))
        {
            return;
        }

        byAge.Enqueue(place);
        size += content.Length;
        while (size > capacity)
        {
            contents.Remove(byAge.Dequeue(), out var oldest);
            size -= oldest!.Length;
        }
    }

    public byte[]? Find(int place) => contents.GetValueOrDefault(place);
}
