using Mapper.Kernels;

namespace Mapper.Files;

/// <summary>
/// Replaces several files of a folder in one step, so that a kill at any moment leaves all the old ones or all the new.
/// For an instant each name becomes a symbolic link through one shared link, which is then turned from the
/// old files to the new. Afterwards they are plain files again.
/// </summary>
/// <param name="folder">The folder whose files are replaced.</param>
/// <param name="work">A folder within it, which holds the new files in <see cref="NewFolder"/>.</param>
internal sealed class FileSwap(string folder, string work)
{
    private readonly string current = Path.Combine(work, "current");
    private readonly string draft = Path.Combine(work, "link");
    private readonly string oldFolder = Path.Combine(work, "old");

    public string NewFolder { get; } = Path.Combine(work, "new");

    /// <summary>Puts the new files in place. Where links cannot be made, <paramref name="last"/> is absent until the others are in.</summary>
    /// <param name="last">The file whose presence says that a result is whole.</param>
    /// <param name="withdrawn">Old files that go in the same step. Their links lead nowhere once the shared one is turned.</param>
    public void Run(string last, IReadOnlyCollection<string> withdrawn)
    {
        var names = Directory.GetFiles(NewFolder).Select(path => Path.GetFileName(path)).OrderBy(name => name == last).ToList();
        List<string> all = [.. withdrawn.Where(name => File.Exists(Path.Combine(folder, name))), .. names];
        if (TryLinkOldFiles(all))
        {
            all.ForEach(name => Point(Path.Combine(folder, name), LinkTarget(name)));
            Point(current, Path.GetFileName(NewFolder));
            Settle();
            return;
        }

        foreach (var name in withdrawn.Prepend(last))
        {
            File.Delete(Path.Combine(folder, name));
        }

        names.ForEach(name => File.Move(Path.Combine(NewFolder, name), Path.Combine(folder, name), overwrite: true));
    }

    /// <summary>Turns the links that a swap made, finished or not, back into the plain files that they lead to.</summary>
    public void Settle()
    {
        foreach (var file in new DirectoryInfo(folder).GetFiles().Where(file => file.LinkTarget == LinkTarget(file.Name)))
        {
            if (File.Exists(Path.Combine(current, file.Name)))
            {
                UnixFiles.Replace(Path.Combine(current, file.Name), file.FullName);
            }
            else
            {
                file.Delete();
            }
        }
    }

    private string LinkTarget(string name) => Path.Combine(Path.GetFileName(work), Path.GetFileName(current), name);

    private bool TryLinkOldFiles(List<string> names)
    {
        Directory.CreateDirectory(oldFolder);
        if (OperatingSystem.IsWindows())
        {
            return false;
        }

        var present = names.Where(name => File.Exists(Path.Combine(folder, name)));
        return present.All(name => UnixFiles.TryHardLink(Path.Combine(folder, name), Path.Combine(oldFolder, name)))
            && UnixFiles.TrySymbolicLink(Path.GetFileName(oldFolder), current);
    }

    private void Point(string path, string target)
    {
        UnixFiles.SymbolicLink(target, draft);
        UnixFiles.Replace(draft, path);
    }
}
