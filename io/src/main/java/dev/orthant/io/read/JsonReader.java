package dev.orthant.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.read.RowCollector.Kind;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Reads an array of objects or of arrays, one of those after another, or an object that wraps an array of objects. */
final class JsonReader {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(FileLimits.NESTING)
                    .maxStringLength(FileLimits.FIELD_BYTES)
                    .build())
            .build();

    record Field(String name, String text, Kind kind) {}

    private final JsonParser parser;
    private final LoadRequest request;
    private final RowCollector collector;
    private final Map<String, Integer> columns = new HashMap<>();
    private final Map<String, String> detected = new LinkedHashMap<>();

    /** Whether an array of objects in the current object would be taken for the rows, and not for a field. */
    private boolean mayWrap;

    private long headerLine;

    private JsonReader(JsonParser parser, LoadRequest request, Runnable tick) {
        this.parser = parser;
        this.request = request;
        this.collector = new RowCollector(request, "line", tick);
    }

    /** @param lines whether each object at the top is known to be a row */
    static RawTable read(DecodedInput text, LoadRequest request, boolean lines, Runnable tick) throws IOException {
        if (request.options().has(LoadOption.RANGE)) {
            throw ErrorCode.INVALID_OPTION.error(request.file() + " is JSON, so the option range does not apply.");
        }
        Transcoder checked = new Transcoder(text.input().stream(), UTF_8, request.file());
        try (JsonParser parser = FACTORY.createParser(new InputStreamReader(checked, UTF_8))) {
            JsonReader reader = new JsonReader(parser, request, tick);
            try {
                reader.document(lines);
            } catch (JsonProcessingException error) {
                throw reader.translated(error);
            }
            reader.detected.put("encoding", text.encoding().orElse(UTF_8).name());
            return reader.table();
        }
    }

    private void document(boolean lines) throws IOException {
        detected.put("format", "JSON");
        JsonToken token = parser.nextToken();
        if (token == null && request.declaredNames().isEmpty()) {
            throw ErrorCode.MALFORMED_FILE.error(
                    request.file() + " is empty: it has no object with the names of its columns.");
        } else if (token == JsonToken.START_ARRAY) {
            long line = parser.currentTokenLocation().getLineNr();
            JsonToken first = parser.nextToken();
            if (first != JsonToken.START_OBJECT && first != JsonToken.END_ARRAY) {
                arrays(first == JsonToken.START_ARRAY, line);
                return;
            }
            rows();
            token = parser.nextToken();
        } else if (!lines && token != null) {
            mayWrap = true;
            row();
            mayWrap = false;
            token = parser.nextToken();
        }
        if (token != null && detected.containsKey("rows under")) {
            throw error("more follows the object whose array was taken for the rows. If each object is a row, give"
                    + " the option format = \"jsonl\".");
        }
        for (; token != null; token = parser.nextToken()) {
            detected.put("format", "JSON Lines");
            row();
        }
    }

    /** From the first element of the file's first array, which either holds all the rows or is the first of them. */
    private void arrays(boolean enclosed, long line) throws IOException {
        JsonArrays table = new JsonArrays(request, collector);
        if (!enclosed) {
            String lone = place() + notARow();
            table.add(elements(), line);
            if (parser.nextToken() == null) {
                throw ErrorCode.MALFORMED_FILE.error(lone);
            }
            detected.put("format", "JSON Lines");
        }
        for (; parser.currentToken() == JsonToken.START_ARRAY; parser.nextToken()) {
            long start = parser.currentTokenLocation().getLineNr();
            parser.nextToken();
            table.add(elements(), start);
        }
        if (parser.currentToken() == JsonToken.END_ARRAY) {
            parser.nextToken();
        }
        if (parser.currentToken() != null) {
            throw error("the rows are arrays, one for each, but here stands " + FilePositions.shown(parser.getText())
                    + ".");
        }
        headerLine = table.finish();
    }

    /** The values from the current one to the end of their array. An inner array or object is kept as its JSON text. */
    private List<Field> elements() throws IOException {
        List<Field> fields = new ArrayList<>();
        for (JsonToken token = parser.currentToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            if (token.isStructStart()) {
                parser.nextToken();
                fields.add(new Field("", text(token == JsonToken.START_ARRAY), Kind.STRING));
            } else {
                fields.add(scalar("", token));
            }
            if (fields.size() > FileLimits.COLUMNS) {
                throw FileLimits.columns(place());
            }
        }
        return fields;
    }

    private String notARow() throws IOException {
        return "a row is an object such as {\"name\": \"value\"}, but here stands "
                + FilePositions.shown(parser.getText()) + ".";
    }

    /** From the first element of an array to its end. */
    private void rows() throws IOException {
        for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
            row();
        }
    }

    private void row() throws IOException {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            throw error(notARow());
        }
        long line = parser.currentTokenLocation().getLineNr();
        List<Field> fields = new ArrayList<>();
        members("", fields);
        if (mayWrap && detected.containsKey("rows under")) {
            return;
        }
        collector.startRow(line);
        Iterable<String> names = () -> fields.stream().map(Field::name).iterator();
        Function<String, Integer> newColumn = name -> collector.addColumn(name, names);
        for (Field field : fields) {
            int column = columns.computeIfAbsent(field.name, newColumn);
            if (collector.isSet(column)) {
                throw ErrorCode.MALFORMED_FILE.about(
                        field.name,
                        FilePositions.line(request.file(), line) + "this object has two values for "
                                + Spelling.quoted(field.name) + ".");
            }
            collector.set(column, field.text, field.kind);
        }
    }

    /** The members of an object, with those of an inner object as {@code outer.inner}. */
    private void members(String prefix, List<Field> fields) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = prefix + parser.currentName();
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_OBJECT) {
                int before = fields.size();
                members(name + ".", fields);
                if (fields.size() == before + 1
                        && fields.get(before).equals(new Field(name + ".$all", "true", Kind.BARE))) {
                    fields.set(before, new Field(name, "ALL", Kind.BARE));
                }
            } else if (token == JsonToken.START_ARRAY) {
                array(name, fields);
            } else {
                fields.add(scalar(name, token));
            }
            if (fields.size() > FileLimits.COLUMNS) {
                throw FileLimits.columns(place());
            }
        }
    }

    private Field scalar(String name, JsonToken token) throws IOException {
        if (token == JsonToken.VALUE_STRING) {
            return new Field(name, parser.getText(), Kind.STRING);
        } else if (token == JsonToken.VALUE_NULL
                || (token.isNumeric() && parser.getText().matches(".*[Ny]"))) {
            // NaN and Infinity are null, as any double that is not finite.
            return new Field(name, "", Kind.BARE);
        }
        return new Field(name, parser.getText(), token.isNumeric() ? Kind.NUMBER : Kind.BARE);
    }

    /** An array is kept as its JSON text, unless it holds the rows. */
    private void array(String name, List<Field> fields) throws IOException {
        if (parser.nextToken() == JsonToken.START_OBJECT && mayWrap) {
            String other = detected.put("rows under", name);
            if (other != null) {
                throw error("the rows could be those under " + Names.list(List.of(other, name))
                        + ". Keep one in the file or, if each object is a row, give the option format = \"jsonl\".");
            }
            mayWrap = false;
            rows();
            mayWrap = true;
            return;
        }
        fields.add(new Field(name, text(true), Kind.STRING));
    }

    /** The array or object whose first token inside is the current one. */
    private String text(boolean isArray) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator copy = FACTORY.createGenerator(text)) {
            if (isArray) {
                copy.writeStartArray();
            } else {
                copy.writeStartObject();
            }
            while (!copy.getOutputContext().inRoot()) {
                if (parser.currentToken().isNumeric()) {
                    copy.writeNumber(parser.getText());
                } else {
                    copy.copyCurrentEvent(parser);
                }
                if (text.getBuffer().length() > FileLimits.FIELD_BYTES) {
                    throw FileLimits.field(place());
                }
                if (!copy.getOutputContext().inRoot()) {
                    parser.nextToken();
                }
            }
        }
        return text.toString();
    }

    private RawTable table() {
        // Without a row to name the columns, they are those that were declared.
        if (collector.width() == 0) {
            Set<String> names = new LinkedHashSet<>(request.types().keySet());
            names.addAll(request.declaredNames());
            names.forEach(name -> collector.addColumn(name, names));
        }
        return collector.table(headerLine, detected);
    }

    private String place() {
        return FilePositions.line(request.file(), parser.currentTokenLocation().getLineNr());
    }

    private OrthantException error(String problem) {
        return ErrorCode.MALFORMED_FILE.error(place() + problem);
    }

    private RuntimeException translated(JsonProcessingException error) {
        if (error instanceof StreamConstraintsException) {
            return error.getOriginalMessage().startsWith("String")
                    ? FileLimits.field(place())
                    : ErrorCode.DATA_TOO_LARGE.error(
                            place() + "the limits on JSON are a nesting depth of " + FileLimits.NESTING
                                    + ", names of 50,000 characters and numbers of 1,000, and this passes one.");
        }
        JsonLocation at = error.getLocation() == null ? parser.currentLocation() : error.getLocation();
        // What follows the first bracket or colon is about the parser's settings, which a user cannot change.
        String cause = error instanceof JsonEOFException
                ? "it ends too soon"
                : error.getOriginalMessage()
                        .replaceFirst("(?s)( \\((for|start|not rec)|: (was exp|maybe|enable)).*", "");
        return ErrorCode.MALFORMED_FILE.error(
                error,
                request.file() + ", line " + at.getLineNr() + ", column " + at.getColumnNr()
                        + ": this is not valid JSON: " + Spelling.escaped(cause) + ".");
    }
}
