"""The checks of history.sh. What each run should give is read from the tables that it wrote."""
import csv
import filecmp
import io
import itertools
import json
import os
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import unquote

WORK = Path(os.environ["WORK"])
TABLES = ["one_to_one", "many_to_one", "one_to_many", "unmapped", "conflicts", "placeholders", "resolved"]
KINDS = {"links": "changes", "resolved_links": "resolved_changes"}
ADDRESSES = {"https://w3id.org/oc/meta/": "omid:", "https://openalex.org/": "", "urn:mapper:source:": "", "urn:mapper:target:": ""}
AWKWARD = ["o'brien", "x');DROP/**/TABLE/**/nights_links;--", "back\\slash\\'", 'say"when"', "a>b<c>.}#{", "\\q", ":name", "$$", "語é😀", "50%25", "\\u0041"]


def run(*command):
    return subprocess.run([str(word) for word in command], check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def mapper(*arguments):
    run(os.environ["MAPPER"], *arguments, "--quiet")


def rows(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def write(path, *table):
    with open(path, "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(table)


def check(held, what):
    if not held:
        raise SystemExit(f"MISSED: {what}")


class History:
    """A result folder, and a copy of the tables of each of its runs."""

    def __init__(self, name):
        self.name = name
        self.home = WORK / name
        self.home.mkdir()
        self.out = self.home / "out"
        self.links = [{kind: set() for kind in KINDS}]

    def night(self, source, target):
        mapper("map", "--source", source, "--target", target, "--out", self.out, "--max-loss", "100%")
        shutil.copytree(self.out, self.home / f"run{len(self.links)}", ignore=shutil.ignore_patterns("*.db*"))
        linked = [row for table in TABLES[:3] for row in rows(self.out / f"{table}.csv")]
        self.links.append({
            "links": {(row["source_id"], target) for row in linked for target in row.get("target_ids", row.get("target_id")).split(" ")},
            "resolved_links": {(row["source_id"], row["target_id"]) for row in rows(self.out / "resolved.csv") if row["target_id"]},
        })
        check(self.links[-1] != self.links[-2], f"run {len(self.links) - 1} of {self.name} should change a link")

    def decide(self):
        """Rejects one case, and overrules the suggestion for another."""
        first, second = [row for row in rows(self.out / "one_to_many.csv") if row["suggested_target_id"]][:2]
        other = next(target for target in second["target_ids"].split(" ") if target != second["suggested_target_id"])
        write(self.home / "decided.csv", ["subject", "verdict", "choice"], [first["source_id"], "reject", ""], [second["source_id"], "choose", other])
        mapper("decisions", "import", self.home / "decided.csv", "--decisions", self.out / "decisions.db", "--reviewer", "test")

    def check_tables(self):
        for number in range(1, len(self.links)):
            mapper("export", "tables", self.out, "--as-of", number, "--out", self.home / "tables")
            for table in TABLES:
                same = filecmp.cmp(self.home / "tables" / f"{table}.csv", self.home / f"run{number}" / f"{table}.csv", shallow=False)
                check(same, f"{table}.csv of {self.name} as of run {number}")
        print(f"{self.name}: export tables gives what each of {len(self.links) - 1} runs wrote")

    def tour(self):
        """From no links at all, along every pair of runs in both directions."""
        stops = [0, 1]
        for first in range(1, len(self.links) - 1):
            for second in range(first + 1, len(self.links)):
                stops += [second, first]
            stops.append(first + 1)
        return list(itertools.pairwise(stops))

    def diff(self, start, end):
        folder = self.home / f"diff-{start}-{end}"
        if not folder.exists():
            formats = ["--format", "postgresql", "--format", "sqlite", "--format", "sparql"]
            mapper("diff", self.out, "--from", start, "--to", end, "--out", folder, "--name", self.name, *formats)
            if end == start + 1 > 1:
                check(filecmp.cmp(folder / "changes.csv", self.home / f"run{end}/changes.csv", shallow=False), f"changes.csv of run {end}")
        return folder

    def check_diffs(self):
        updates = []
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(lambda pair: self.diff(*pair), set(self.tour())))
        for start, end in self.tour():
            for kind, stem in KINDS.items():
                script = self.diff(start, end) / stem
                check(self.apply_csv(script, start, kind) == self.links[end][kind], f"{script}.csv")
                for turn in "once", "twice":
                    check(self.apply_postgres(script, kind) == self.links[end][kind], f"{script}.postgresql.sql, applied {turn}")
                    check(self.apply_sqlite(script, kind) == self.links[end][kind], f"{script}.sqlite.sql, applied {turn}")
                    updates.append((f"{script}.ru", self.home / f"quads{len(updates)}.json", end, kind))
        run("node", ".ci/apply-sparql.mjs", *[path for update in updates for path in update[:2]])
        for script, saved, end, kind in updates:
            quads = json.loads(saved.read_text(encoding="utf-8"))
            found = {(id_of(source), id_of(target)) for graph, source, _, target in quads if graph == f"urn:{self.name}:{kind}"}
            check(found == self.links[end][kind], script)
        print(f"{self.name}: {len(self.tour())} diffs lead to the right links as CSV, and applied twice in PostgreSQL, SQLite and Oxigraph")

    def apply_csv(self, script, start, kind):
        links = set(self.links[start][kind])
        for row in rows(f"{script}.csv"):
            old, new = [(row.get(f"{age}_target_ids") or row.get(f"{age}_target_id") or "").split() for age in ("old", "new")]
            links -= {(row["source_id"], target) for target in old}
            links |= {(row["source_id"], target) for target in new}
        return links

    def apply_postgres(self, script, kind):
        query = f"SELECT source_id, target_id FROM {self.name}_{kind}"
        return pairs(run("psql", "-X", "-q", "-t", "--csv", "-v", "ON_ERROR_STOP=1", "-f", f"{script}.postgresql.sql", "-c", query))

    def apply_sqlite(self, script, kind):
        query = f"SELECT source_id, target_id FROM {self.name}_{kind}"
        return pairs(run("sqlite3", "-bail", "-csv", WORK / "loaded.db", "PRAGMA synchronous = OFF", f".read {script}.sqlite.sql", query))


def pairs(text):
    return {tuple(row) for row in csv.reader(io.StringIO(text))}


def id_of(iri):
    address = next(address for address in ADDRESSES if iri.startswith(address))
    return ADDRESSES[address] + unquote(iri[len(address):])


nights = History("nights")
corpus = nights.home / "corpus"
for night in range(3):
    run(Path(os.environ["SHARED"]) / "tools/make-corpus", corpus, "--works", 5000, "--night", night)
    nights.night(corpus / "meta.zip", corpus / "openalex")
    if night == 1:
        nights.decide()
        nights.night(corpus / "meta.zip", corpus / "openalex")

awkward = History("awkward")
for shift in range(2):
    for side, start in ("source", 0), ("target", shift + 1):
        write(awkward.home / f"{side}{shift}.csv", ["id", "title", "doi"], *[[id, "Tides", f"10.5555/{start + at}"] for at, id in enumerate(AWKWARD)])
    awkward.night(awkward.home / f"source{shift}.csv", awkward.home / f"target{shift}.csv")
check({id for links in awkward.links for link in links["links"] for id in link} == set(AWKWARD), "every awkward ID should be in a link")

for history in nights, awkward:
    history.check_tables()
    history.check_diffs()
