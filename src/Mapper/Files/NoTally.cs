namespace Mapper.Files;

/// <summary>For a look at rows that are read in earnest later.</summary>
internal sealed class NoTally : IRowTally
{
    public void Count(long rows)
    {
    }

    public void Reject(string file, long line, string reason)
    {
    }
}
