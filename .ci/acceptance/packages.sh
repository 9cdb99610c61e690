# The tool and the libraries as a stranger gets them: packed, and installed away from the checkout.
# Packing the engine fails if it lacks anything of release 1.0.0's API. The other libraries had no package then.
release=c41f129f47b207a0d30de821c701835b658029d0
mkdir "$WORK/release"
git archive "$release" .editorconfig Directory.{Build,Packages}.props LICENSE README.md THIRD-PARTY-NOTICES.md src/Directory.Build.props src/Mapper \
  | tar -x -C "$WORK/release"
dotnet pack "$WORK/release/src/Mapper" -o "$WORK/release/feed" -v quiet -p:RunAnalyzers=false -p:Optimize=false
against() { echo "-p:EnablePackageValidation=true;PackageValidationBaselinePath=$(ls "$1"/Mapper.Engine.*.nupkg)"; }
dotnet pack src/Mapper.Cli -o "$WORK/feed" -v quiet
dotnet pack src/Mapper -o "$WORK/feed" -v quiet --no-build "$(against "$WORK/release/feed")"
for library in Subjects Graph Web; do
  dotnet pack "src/Mapper.$library" -o "$WORK/feed" -v quiet --no-build
done

# The other way round it must fail, since release 1.0.0 lacks much of today's API.
if dotnet pack "$WORK/release/src/Mapper" -o "$WORK/reverse" -v quiet --no-build "$(against "$WORK/feed")" >"$WORK/reverse.log"; then
  echo "The check of the API passes a package that lacks part of it."
  exit 1
fi
grep -q 'CP0002.*Mapper.Engine.Link' "$WORK/reverse.log"

tools/notices | diff THIRD-PARTY-NOTICES.md -
version=$("$MAPPER" --version)
manual=$PWD/docs/library.md
cp -r fixtures "$WORK"
data=$SHARED/data/mapping
cd "$WORK"

# A package of the same version from an earlier build must not stand in for this one.
cached=$(dotnet nuget locals global-packages --list | sed 's/^[^:]*: //')
rm -rf "$cached"/mapper.{cli,engine,subjects,graph,web}

dotnet tool install Mapper.Cli --version "$version" --source feed --tool-path tool >/dev/null
tool/mapper map --source "$data/meta.zip" --target "$data/openalex" --out real --quiet >/dev/null
"$SHARED/tools/check-mapping" "$data/meta.zip" "$data/openalex" real
test -s real/report.html
tool/mapper rules triage | grep -q 10.1101

# The examples in docs/library.md as one program, so that each package's dependencies and embedded files are put to use.
dotnet new console -o program >/dev/null
dotnet new nugetconfig >/dev/null
sed -i '/<clear/d; /<add key="nuget"/d' nuget.config
dotnet nuget add source "$WORK/feed" --configfile nuget.config >/dev/null
for library in Engine Subjects Graph Web; do
  dotnet add program package "Mapper.$library" --version "$version" --no-restore >/dev/null
done
awk '/^```csharp/ { on = 1; next } /^```/ { on = 0 } on && /^using [A-Za-z.]+;/' "$manual" | sort -u >program/Program.cs
awk '/^```csharp/ { on = 1; print "{ if (Directory.Exists(\"out\")) Directory.Delete(\"out\", true);"; next }
  /^```/ && on { on = 0; print "}" } on && !/^using [A-Za-z.]+;/' "$manual" >>program/Program.cs
dotnet build program -v quiet
dotnet run --project program --no-build | diff <(sed -n '/^```text/,/^```$/{/^```/!p}' "$manual") -
