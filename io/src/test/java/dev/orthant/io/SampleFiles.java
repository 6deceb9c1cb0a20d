package dev.orthant.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.value.Spelling;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** Files in memory, and short ways to look at what they give. */
final class SampleFiles {
    private SampleFiles() {}

    static DataFile file(String name, byte[] bytes) {
        return DataFile.of(new ByteArrayInputStream(bytes), name);
    }

    static DataFile file(String name, String text) {
        return file(name, text.getBytes(UTF_8));
    }

    /** A file that can be read again and again, as a stream cannot. */
    static DataFile onDisk(String name, byte[] bytes) {
        try {
            Path path = Files.write(Files.createTempFile("sample", name), bytes);
            path.toFile().deleteOnExit();
            return DataFile.of(path).named(name);
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    static DataFile csv(String text) {
        return file("f.csv", text);
    }

    /** The type of a column, then its values as a script writes them. */
    static String column(DataFile file, String name) {
        return column(file.read(), name);
    }

    static String column(Cube cube, String name) {
        int index = cube.schema().columns().indexOf(name);
        List<String> values = cube.stream()
                .map(cell -> Spelling.literal(cell.values().get(index)))
                .toList();
        return cube.schema().type(name) + ": " + String.join(" ", values);
    }

    static DataFile declared(DataFile file, Schema schema) {
        DataFile result = file.dimensions(schema.dimensions());
        for (String column : schema.columns()) {
            result = result.type(column, schema.type(column));
        }
        return result;
    }

    interface Writing {
        void to(OutputStream out) throws IOException;
    }

    static byte[] bytes(Writing writing) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            writing.to(out);
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
        return out.toByteArray();
    }

    static byte[] gzip(byte[] content) {
        return bytes(out -> {
            try (GZIPOutputStream packer = new GZIPOutputStream(out)) {
                packer.write(content);
            }
        });
    }
}
