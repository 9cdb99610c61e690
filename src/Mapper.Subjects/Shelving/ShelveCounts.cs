using System.Text.Json.Nodes;
using Mapper.Subjects.Documents;

namespace Mapper.Subjects.Shelving;

/// <summary>What the index of a catalogue holds.</summary>
/// <param name="Source">The name of the MARC file or folder.</param>
/// <param name="Records">The records that were read.</param>
/// <param name="Indexed">Those with a class or a heading.</param>
/// <param name="WithDdc">Those with a class.</param>
/// <param name="WithFast">Those with a heading.</param>
internal sealed record CatalogueCounts(string Source, long Records, long Indexed, long WithDdc, long WithFast);

/// <summary>What a run of shelving gave, and from which catalogue.</summary>
internal sealed record ShelveCounts(SubjectCounts Subjects, CatalogueCounts Catalogue)
{
    public JsonObject ToJson()
    {
        var json = Subjects.ToJson("shelve");
        json["catalogue"] = new JsonObject
        {
            ["source"] = Catalogue.Source,
            ["records"] = Catalogue.Records,
            ["indexed"] = Catalogue.Indexed,
            ["with_ddc"] = Catalogue.WithDdc,
            ["with_fast"] = Catalogue.WithFast,
        };
        return json;
    }
}
