using Mapper.Collections;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Linking;
using Mapper.Storage;
using Mapper.Triage.Decisions;

namespace Mapper.Web.Review;

/// <summary>The unmapped records for which <c>map --link-unmapped</c> found likely targets, sure or doubtful.</summary>
internal sealed class ProposalCases(string folder, Func<Store> openStore) : ICaseSource
{
    public QueueKind Kind { get; } = new(DecisionTable.ProposalKind, "Proposed links", ["certainty"]);

    public string Stamp => StoredFile.StampOf(Path.Combine(folder, Proposals.FileName));

    public static bool AreIn(string folder) => File.Exists(Path.Combine(folder, Proposals.FileName));

    public ICaseReader Open() => new Reader(folder, openStore());

    private sealed record ProposedLink(string Source, string Target, string Evidence, string Certainty);

    private sealed class Reader(string folder, Store store) : ICaseReader
    {
        private readonly MappingBasis basis = new(store);

        public IEnumerable<CaseRow> Rows()
        {
            // Both tables are in the order of the source IDs, so a record's doubtful pairs can join its proposals.
            using var sure = Candidates(Proposals.FileName).GetEnumerator();
            using var doubtful = Candidates(Proposals.DoubtfulFileName).GetEnumerator();
            var hasSure = sure.MoveNext();
            var hasDoubtful = doubtful.MoveNext();
            while (hasSure || hasDoubtful)
            {
                var isSure = hasSure
                    && (!hasDoubtful
                        || RecordId.Key(sure.Current.Source).AsSpan().SequenceCompareTo(RecordId.Key(doubtful.Current.Source)) <= 0);
                var best = isSure ? sure.Current : doubtful.Current;
                var targets = new List<string>();
                for (; hasSure && sure.Current.Source == best.Source; hasSure = sure.MoveNext())
                {
                    targets.Add(sure.Current.Target);
                }

                for (; hasDoubtful && doubtful.Current.Source == best.Source; hasDoubtful = doubtful.MoveNext())
                {
                    targets.Add(doubtful.Current.Target);
                }

                yield return new CaseRow(best.Source, [best.Certainty], [.. targets], isSure ? best.Target : "", best.Evidence);
            }
        }

        public string Title(CaseRow row) => store.Source.Find(row.Subject)?.Title is { Length: > 0 } title ? title : row.Subject;

        public IReadOnlyList<RecordCard> Cards(CaseRow row, int skip, int take) =>
        [
            MappingCases.Card("Source", store.Source.Find(row.Subject) ?? new BibRecord(row.Subject)),
            .. row.Ids.Skip(skip).Take(take).Select(id => MappingCases.Card("Target", store.Target.Find(id) ?? new BibRecord(id)) with { IsCandidate = true }),
        ];

        public bool CanChoose(CaseRow row, string choice) => row.Ids.Contains(choice);

        public string Basis(CaseRow row) => basis.Of(row.Subject, [], row.Ids);

        public bool Holds(Storage.Decisions.Decision decision, CaseRow row) => basis.Holds(decision, row.Subject, [], row.Ids);

        public string Successor(string subject) => basis.Source(subject);

        public void Dispose() => store.Dispose();

        private IEnumerable<ProposedLink> Candidates(string name)
        {
            using var job = new Job { Strict = true };
            foreach (var file in Inputs.Read(Path.Combine(folder, name), job))
            {
                using var table = TableReader.Open(file, LinkRun.LinkColumns);
                var columns = Array.ConvertAll(LinkRun.LinkColumns, column => table.Find(column));
                var doubt = table.Find("doubt");
                while (table.Read())
                {
                    var evidence = $"Score {table[columns[2]]}: {table[columns[3]]}";
                    yield return new ProposedLink(table[columns[0]], table[columns[1]], evidence, doubt < 0 ? "proposed" : table[doubt]);
                }
            }
        }
    }
}
