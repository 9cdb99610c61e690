using Mapper.Collections;
using Mapper.Identifiers;
using Mapper.Triage.Agents;

namespace Mapper.Tests.Triage;

/// <summary>An agent is written as its name, and after a colon a digit for each of its PIDs.</summary>
public class AgentDiagnoserTests
{
    [Theory]
    [InlineData(Entities.Authors, "King, Ada:1", "Ada King:1|A. King:1", "A duplicate_target 0")]
    [InlineData(Entities.Authors, "King, Ada:1", "Bo Dijk:1|Ada King:1", "A shared_pid 1")]
    [InlineData(Entities.Authors, "King, Ada:1", "Bo Dijk:1|Cy Young:1", "A shared_pid ")]
    [InlineData(Entities.Authors, "King, Ada:1", "Ada King:1|Ada Lovelace:1", "A unknown ")]
    [InlineData(Entities.Authors, "King, Ada:1", "Ada King:1|:1", "A unknown ")]
    [InlineData(Entities.Authors, "King, Ada:12", "Ada King:1|Bo Dijk:2", "unclassified different_agents 0")]
    [InlineData(Entities.Authors, "King, Ada:12", "Ada King:1|Ada King:2", "unclassified unknown ")]
    [InlineData(Entities.Publishers, "Harbour Press:1", "Harbour Press Ltd.:1|Harbour Press (Norway):1", "A duplicate_target 0")]
    [InlineData(Entities.Funders, "CRC:1", "Fund for Coastal Bird Studies:1|Coastal Research Council:1", "A shared_pid 1")]
    [InlineData(Entities.Institutions, "Harbour University:1", "Harbour University:1|Harbour University Hospital:1", "A unknown ")]
    internal void Several_targets_are_explained_by_their_names(Entities entities, string source, string targets, string expected)
    {
        var diagnoser = new AgentDiagnoser(entities);
        var diagnosis = diagnoser.OneToMany(Agents(source)[0], Agents(targets));
        $"{diagnoser.Category(Agents(targets))} {diagnosis.Cause} {diagnosis.SuggestedTargetId}".Should().Be(expected);
    }

    [Theory]
    [InlineData("King, Ada:1|King, A.:1", "duplicate_source duplicate_source")]
    [InlineData("King, Ada:1|Dijk, Bo:1", "misassigned_pid misassigned_pid")]
    [InlineData("King, Ada:1|King, A.:1|Dijk, Bo:1", "duplicate_source duplicate_source misassigned_pid")]
    [InlineData("King, Ada:1|King, A.:2", "split_source split_source")]
    [InlineData("King, Ada:1|Dijk, Bo:2", "unknown unknown")]
    public void Several_sources_are_explained_by_their_names(string sources, string causes) =>
        string.Join(' ', new AgentDiagnoser(Entities.Authors).ManyToOne(Agents("Ada King:12")[0], Agents(sources)).Select(diagnosis => diagnosis.Cause)).Should().Be(causes);

    [Theory]
    [InlineData("Bo Dijk", true)]
    [InlineData("A. King", false)]
    [InlineData("Ada Lovelace", false)]
    [InlineData("王芳", false)]
    public void Only_a_plainly_different_name_is_a_conflict(string name, bool conflicts) =>
        (new AgentDiagnoser(Entities.Authors).TitleConflict(Agents("King, Ada:1")[0], Agents($"{name}:1")[0]) is not null).Should().Be(conflicts);

    private static BibRecord[] Agents(string list) =>
    [
        .. list.Split('|').Select((agent, index) =>
            new BibRecord($"{index}") { Title = agent.Split(':')[0], Pids = [.. agent.Split(':')[1].Select(digit => new Pid(PidScheme.Wikidata, $"Q{digit}"))] }),
    ];
}
