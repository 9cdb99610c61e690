using Microsoft.Win32.SafeHandles;

namespace Mapper.Kernels;

internal static class FileHandles
{
    /// <summary>A handle to the same open file, which a stream may dispose without closing the file. It must not outlast its owner.</summary>
    public static SafeFileHandle Borrow(SafeFileHandle owner)
    {
        ObjectDisposedException.ThrowIf(owner.IsClosed, owner);
        return new SafeFileHandle(owner.DangerousGetHandle(), ownsHandle: false);
    }
}
