package dev.orthant.io;

/** Hears how far a load has come, on the thread that asked for the load. */
@FunctionalInterface
public interface Progress {
    /**
     * Called every megabyte or so, and once at the end of the file.
     *
     * @param total the size of the file, or -1 for a stream
     */
    void read(long bytes, long total);
}
