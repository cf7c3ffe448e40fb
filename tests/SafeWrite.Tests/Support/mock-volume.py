"""Mounts a folder again through FUSE, with one habit of a volume that the tests cannot have.

usage: mock-volume.py HABIT FOLDER MOUNT-POINT
"""
import errno
import os
import sys

from fusepy import FUSE, FuseOSError, Operations

habit, root, point = sys.argv[1:]

# The calls that each habit refuses, and how. The first two refuse only the helper's own names.
REFUSALS = {
    "sandbox": (("create", "mkdir"), errno.EPERM),
    "veto": (("create", "mkdir"), errno.ENOENT),
    "drop-folder": (("unlink", "rmdir", "rename"), errno.EACCES),
    "no-rename": (("rename",), errno.EINVAL),
    "no-subfolders": (("mkdir",), errno.EACCES),
    "fat": ((), 0),
}
EMPTY_FILE_ON_FAT = 999999999


class Volume(Operations):
    def __call__(self, call, path, *args):
        calls, error = REFUSALS[habit]
        spared = habit in ("sandbox", "veto") and ".safewrite-" not in (path or "")
        if call in calls and not spared:
            raise FuseOSError(error)
        return super().__call__(call, path and root + path, *args)

    def getattr(self, path, handle=None):
        status = os.fstat(handle) if handle else os.lstat(path)
        fields = {name: getattr(status, "st_" + name) for name in "mode nlink uid gid size ino atime mtime ctime".split()}
        if habit == "fat" and status.st_size == 0:
            fields["ino"] = EMPTY_FILE_ON_FAT
        return {"st_" + name: value for name, value in fields.items()}

    def readdir(self, path, handle):
        return [".", "..", *os.listdir(path)]

    def create(self, path, mode, info=None):
        return os.open(path, os.O_RDWR | os.O_CREAT | os.O_EXCL, mode)

    def open(self, path, flags):
        return os.open(path, os.O_RDWR)

    def read(self, path, size, offset, handle):
        return os.pread(handle, size, offset)

    def write(self, path, data, offset, handle):
        return os.pwrite(handle, data, offset)

    def truncate(self, path, length, handle=None):
        os.truncate(handle or path, length)

    def release(self, path, handle):
        os.close(handle)

    def rename(self, path, new):
        os.rename(path, root + new)

    def link(self, path, existing):
        raise FuseOSError(errno.EPERM)

    mkdir, rmdir, unlink = map(staticmethod, (os.mkdir, os.rmdir, os.unlink))
    chmod, chown, utimens = map(staticmethod, (os.chmod, os.chown, os.utime))


FUSE(Volume(), point, nothreads=True, use_ino=True, hard_remove=True, attr_timeout=0, entry_timeout=0)
