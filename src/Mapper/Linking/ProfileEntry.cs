using Mapper.Linking.Comparing;
using Mapper.Sorting;

namespace Mapper.Linking;

/// <summary>A record as it waits on disk to be compared. Each field is decoded only when it is asked for.</summary>
internal readonly ref struct ProfileEntry
{
    private readonly ReadOnlySpan<byte> citation;
    private readonly ReadOnlySpan<byte> profile;

    public ProfileEntry(ReadOnlySpan<byte> bytes)
    {
        var fields = new EntryReader(bytes);
        citation = fields.Block();
        profile = fields.Rest;
    }

    public string Citation => System.Text.Encoding.UTF8.GetString(citation);

    public string Id => Profile.ReadId(profile);

    public Profile Profile => Profile.Read(profile);

    public static byte[] Pack(Profile profile, string citation) => profile.Write(new EntryWriter(768).Text(citation)).Span.ToArray();
}
