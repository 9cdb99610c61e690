using Mapper.Identifiers;

namespace Mapper.Collections.Agents;

/// <summary>The columns of a table of people or organisations.</summary>
internal static class AgentColumns
{
    /// <summary>The fields that <c>--column</c> can name, each with its usual columns, best first.</summary>
    public static OrderedDictionary<string, string[]> Usual { get; } = new()
    {
        ["id"] = Names("id record_id uid key person_id staff_id employee_id author_id publisher_id institution_id "
            + "organization_id organisation_id uri"),
        ["name"] = Names("name display_name full_name primary_name primary_name_display author author_name publisher publisher_name "
            + "funder_name institution institution_name organization organisation organization_name organisation_name label title"),
        ["family"] = Names("family family_name last_name lastname surname"),
        ["given"] = Names("given given_name given_names first_name firstname forename"),
        ["orcid"] = Names("orcid orcids orcid_id orcidid orcid_url"),
        ["ror"] = Names("ror rors ror_id rorid ror_url"),
        ["crossref"] = Names("crossref crossref_id crossref_member crossref_member_id member member_id"),
        ["funder"] = Names("funder_id funder_doi crossref_funder_id fundref fundref_id external_ids_type_fundref_all "
            + "crossref crossref_id doi"),
        ["wikidata"] = Names("wikidata wikidata_id qid external_ids_type_wikidata_all"),
    };

    /// <summary>Whether a row of names has a column for an agent's name or for one of its identifiers.</summary>
    public static bool IsHeader(IReadOnlyList<string> names, ReadOptions options)
    {
        bool HasUsualColumn(string field) => Usual[field].Any(name => name != "title" && names.Contains(name));
        bool HasNamedColumn(string field) => options.Columns.Any(named => named.Field == field && names.Contains(named.Column));

        var fields = AgentKind.Of(options.Entities).Schemes.Select(scheme => scheme.Name).Concat(["name", "family"]);
        return fields.Any(field => HasUsualColumn(field) || HasNamedColumn(field));
    }

    /// <param name="entities">What the table lists.</param>
    /// <param name="text">The text of a field in the row.</param>
    /// <param name="items">Its items, if its cell is a list.</param>
    public static BibRecord Read(Entities entities, Func<string, string> text, Func<string, IReadOnlyList<string>?> items)
    {
        var kind = AgentKind.Of(entities);
        var id = text("id");
        var pids = new PidList();
        foreach (var scheme in kind.Schemes)
        {
            pids.Add(scheme, items(scheme.Name) ?? [text(scheme.Name)]);
            pids.Add(scheme, Spells(id, scheme) ? id : "");
        }

        var name = Fields.First(text("name"), Fields.Person(text("family"), text("given")));
        return pids.On(new BibRecord(id) { Type = kind.Type, Title = name });
    }

    /// <summary>A registry's own list has the PID as its id. A bare one must have a right check digit to count as such.</summary>
    private static bool Spells(string id, PidScheme scheme)
    {
        if (scheme.Parse(id) is not { } pid)
        {
            return false;
        }

        var namesItsScheme = scheme.FindMark(PidText.Clean(id)) >= 0;
        var isFunderDoi = scheme == PidScheme.Funder && id.Contains("10.13039/", StringComparison.Ordinal);
        var checksOut = scheme.HasCheckDigit && pid.HasValidCheckDigit && id.AsSpan().ContainsAnyExceptInRange('0', '9');
        return namesItsScheme || isFunderDoi || checksOut;
    }

    private static string[] Names(string names) => names.Split(' ');
}
