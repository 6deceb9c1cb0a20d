package dev.orthant.io.read;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.FilePattern;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.jspecify.annotations.Nullable;

/** Reads a zip archive: the one data file that it holds, or the workbook that it is. Nothing is unpacked to disk. */
final class ZipOfOne {
    /** The other methods need libraries that are not dependencies. */
    private static final Set<Integer> METHODS = Set.of(
            ZipMethod.STORED.getCode(),
            ZipMethod.DEFLATED.getCode(),
            ZipMethod.ENHANCED_DEFLATED.getCode(),
            ZipMethod.BZIP2.getCode());

    private static final List<String> WORKBOOK_PARTS = List.of("[Content_Types].xml", "_rels/.rels", "xl/workbook.xml");

    private ZipOfOne() {}

    /** @param file where the input comes from, if that is a file of this size, which then need not be held in memory */
    static RawTable read(PeekableInput input, @Nullable Path file, long size, FileLoad load, Runnable tick)
            throws IOException {
        byte[] bytes = file == null ? input.stream().readAllBytes() : new byte[0];
        try (ZipFile archive = open(file, bytes, load.request())) {
            if (WORKBOOK_PARTS.stream().noneMatch(part -> archive.getEntry(part) != null)) {
                return member(archive, only(archive, load.request()), file == null ? bytes.length : size, load, tick);
            }
        }
        PeekableInput workbook = file == null ? new PeekableInput(new ByteArrayInputStream(bytes)) : input;
        return XlsxReader.read(workbook, load.request(), tick);
    }

    private static ZipFile open(@Nullable Path file, byte[] bytes, LoadRequest request) {
        try {
            return file == null
                    ? ZipFile.builder().setByteArray(bytes).get()
                    : ZipFile.builder().setPath(file).get();
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException error) {
            LoadThreads.checkInterrupt();
            throw ErrorCode.MALFORMED_FILE.error(
                    error, request.file() + " is not an xlsx workbook or a zip archive, or it is damaged.");
        }
    }

    private static ZipArchiveEntry only(ZipFile archive, LoadRequest request) {
        List<ZipArchiveEntry> files = Collections.list(archive.getEntries()).stream()
                .filter(entry -> !entry.isDirectory() && !isHidden(entry.getName()))
                .toList();
        List<ZipArchiveEntry> data = files.stream()
                .filter(entry -> files.size() == 1 || !FolderContents.isPaper(entry.getName()))
                .toList();
        if (archive.getEntry("mimetype") != null && archive.getEntry("content.xml") != null) {
            throw ErrorCode.MALFORMED_FILE.error(
                    request.file() + " is an OpenDocument file, not an xlsx workbook.", "Save it as xlsx or CSV.");
        } else if (data.isEmpty()) {
            throw ErrorCode.MALFORMED_FILE.error(request.file() + " is a zip archive with no data file in it.");
        } else if (data.size() > 1) {
            throw ErrorCode.MALFORMED_FILE.error(
                    request.file() + " is a zip archive of several files, and not an xlsx workbook: "
                            + Names.list(
                                    data.stream().map(ZipArchiveEntry::getName).toList()) + ".",
                    "Unpack it, and load one of the files, or several by a pattern.");
        }
        return data.get(0);
    }

    private static boolean isHidden(String path) {
        return Stream.of(path.split("[/\\\\]", -1))
                .anyMatch(name -> !name.equals(".") && !name.equals("..") && FilePattern.isHidden(name));
    }

    private static RawTable member(ZipFile archive, ZipArchiveEntry entry, long packed, FileLoad load, Runnable tick)
            throws IOException {
        LoadRequest outer = load.request();
        if (!METHODS.contains(entry.getMethod()) || !archive.canReadEntryData(entry)) {
            throw ErrorCode.MALFORMED_FILE.error(
                    outer.file() + " has a password, or is packed by a method that is not read.",
                    "Unpack it, and load the file that it holds.");
        }
        // The size that an archive states need not be true, so the bytes are counted too.
        FileLimits.checkUnpacked(entry.getSize(), packed, outer);
        // What is packed again inside gets no fresh allowance.
        LoadOptions options = outer.options().with(LoadOption.UNPACKED_LIMIT, FileLimits.mostUnpacked(packed, outer));
        FileLoad inner = load.of(
                new LoadRequest(outer.name() + "/" + entry.getName(), outer.types(), outer.dimensions(), options));
        try (CheckedInputStream checked = new CheckedInputStream(archive.getInputStream(entry), new CRC32())) {
            CountingInput counted = new CountingInput(checked, count -> {
                LoadThreads.checkInterrupt();
                FileLimits.checkUnpacked(count, packed, outer);
            });
            RawTable table = Formats.member(counted, entry.getSize(), inner, tick);
            counted.transferTo(OutputStream.nullOutputStream());
            if (checked.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException("the checksum differs");
            }
            table.detected().merge("format", ", zipped as " + Spelling.escaped(entry.getName()), String::concat);
            return table;
        }
    }
}
