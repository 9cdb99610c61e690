namespace Mapper.Subjects.Schemes.Formats;

/// <summary>Understands the statements of CSO and SKOS, whether they come as RDF or as a table.</summary>
internal sealed class SchemeTriples(SchemeBuilder builder)
{
    private static readonly Dictionary<string, Role> Roles = new(StringComparer.OrdinalIgnoreCase)
    {
        ["type"] = Role.Type,
        ["prefLabel"] = Role.PreferredLabel,
        ["label"] = Role.Label,
        ["altLabel"] = Role.AltLabel,
        ["hiddenLabel"] = Role.AltLabel,
        ["definition"] = Role.Description,
        ["scopeNote"] = Role.Description,
        ["broader"] = Role.Broader,
        ["subTopicOf"] = Role.Broader,
        ["narrower"] = Role.Narrower,
        ["superTopicOf"] = Role.Narrower,
        ["broaderGeneric"] = Role.Broader,
        ["equivalent"] = Role.Equivalent,
        ["relatedEquivalent"] = Role.Equivalent,
        ["preferred"] = Role.Preferred,
        ["preferentialEquivalent"] = Role.Preferred,
        ["contributesTo"] = Role.ContributesTo,
        ["sameAs"] = Role.SameAs,
        ["exactMatch"] = Role.SameAs,
        ["relatedLink"] = Role.Link,
        ["seeAlso"] = Role.Link,
        ["topConceptOf"] = Role.TopOf,
        ["hasTopConcept"] = Role.HasTop,
    };

    private readonly Dictionary<string, Resource> resources = [];
    private readonly Dictionary<string, Role?> rolesByPredicate = [];

    public enum Role
    {
        Type, PreferredLabel, Label, AltLabel, Description, Broader, Narrower,
        Equivalent, Preferred, ContributesTo, SameAs, Link, TopOf, HasTop,
    }

    /// <summary>What a predicate means, by its local name, or null if it says nothing that a scheme holds.</summary>
    public static Role? RoleOf(string predicate) => Roles.TryGetValue(LocalName(predicate).Replace("_", ""), out var role) ? role : null;

    public static bool TakesText(Role role) => role is Role.PreferredLabel or Role.Label or Role.AltLabel or Role.Description;

    public Role? Meaning(string predicate) =>
        rolesByPredicate.TryGetValue(predicate, out var role) ? role : rolesByPredicate[predicate] = RoleOf(predicate);

    /// <summary>Takes one statement. A topic is named by its URI or by its id.</summary>
    public void Add(string subject, Role role, string value, string language = "")
    {
        var own = Named(subject);
        own.IsDescribed = true;
        switch (role)
        {
            case Role.Type:
                own.IsConcept = own.IsConcept == true || LocalName(value) is "Concept" or "Topic";
                break;
            case Role.Broader or Role.Equivalent or Role.Preferred or Role.ContributesTo:
                Relate(own, Enum.Parse<RelationKind>(role.ToString()), Named(value));
                break;
            case Role.Narrower:
                Relate(Named(value), RelationKind.Broader, own);
                own.IsConcept = true;
                break;
            case Role.TopOf:
                own.IsConcept = own.IsTop = true;
                break;
            case Role.HasTop:
                own.IsConcept ??= false;
                Named(value).IsConcept = Named(value).IsTop = true;
                break;
            default:
                own.Values.Add((role, value.Trim(), language.ToLowerInvariant()));
                break;
        }
    }

    public void Finish()
    {
        // Where nothing has a label, as in a table of learnt relations, naming a topic is all that can describe it.
        var isBare = resources.Values.All(resource => resource.Values.Count == 0);
        foreach (var resource in resources.Values.Where(resource => resource.IsConcept ?? (resource.IsDescribed || isBare)))
        {
            var labels = resource.Texts(Role.PreferredLabel, Role.Label, Role.AltLabel);
            builder.Add(new TopicFacts(resource.Id)
            {
                Uri = resource.Uri,
                Label = labels.FirstOrDefault(""),
                AltLabels = [.. labels.Skip(1)],
                Description = resource.Texts(Role.Description).FirstOrDefault(""),
                Level = resource.IsTop ? 0 : null,
                SameAs = resource.Texts(Role.SameAs),
                Links = resource.Texts(Role.Link),
            });
        }
    }

    private static string LocalName(string uri) => uri[(uri.LastIndexOfAny(['#', '/', ':']) + 1)..].TrimEnd('>');

    private void Relate(Resource subject, RelationKind kind, Resource other)
    {
        subject.IsConcept = true;
        builder.Relate(subject.Id, kind, other.Id);
    }

    private Resource Named(string name)
    {
        if (!resources.TryGetValue(name, out var resource))
        {
            var isUri = TopicUris.IsUri(name);
            resources[name] = resource = isUri ? new Resource(TopicUris.IdOf(name), name) : new Resource(name, "");
        }

        return resource;
    }

    private sealed record Resource(string Id, string Uri)
    {
        public List<(Role Role, string Text, string Language)> Values { get; } = [];

        /// <summary>False for what has another type only, such as the scheme itself; null where nothing says.</summary>
        public bool? IsConcept { get; set; }

        public bool IsDescribed { get; set; }

        public bool IsTop { get; set; }

        /// <summary>The values in English or in no language, or else all; in the order of their roles.</summary>
        public List<string> Texts(params Role[] roles)
        {
            var all = Values.Where(value => roles.Contains(value.Role) && value.Text.Length > 0).ToList();
            var english = all.Where(value => value.Language.Split('-')[0] is "" or "en").ToList();
            return [.. (english.Count > 0 ? english : all).OrderBy(value => value.Role).ThenBy(value => value.Language, StringComparer.Ordinal)
                .ThenBy(value => value.Text, StringComparer.Ordinal).Select(value => value.Text).Distinct()];
        }
    }
}
