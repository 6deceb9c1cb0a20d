package dev.orthant.parquet.format;

import static dev.orthant.parquet.format.FormatViolation.require;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;

/** Builds the tree of a file's columns from the footer's flat list, with the older spellings of lists and maps. */
final class FieldShapes {
    private static final int MAX_DEPTH = 100;

    private final Iterator<SchemaElement> elements;
    private int leaves;

    private FieldShapes(List<SchemaElement> schema) {
        elements = schema.iterator();
    }

    static List<FieldShape> of(List<SchemaElement> schema) {
        FieldShapes shapes = new FieldShapes(schema);
        List<FieldShape> fields = shapes.children(shapes.next(), 0, 0, 0);
        require(!shapes.elements.hasNext(), "its schema goes on after the last column");
        return fields;
    }

    private SchemaElement next() {
        require(elements.hasNext(), "its schema ends too soon");
        return elements.next();
    }

    private List<FieldShape> children(SchemaElement group, int definition, int repetition, int depth) {
        require(depth < MAX_DEPTH, "its columns are nested more than " + MAX_DEPTH + " deep");
        List<FieldShape> fields = new ArrayList<>();
        for (int index = 0; index < group.getNum_children(); index++) {
            SchemaElement element = next();
            FieldRepetitionType kind = element.getRepetition_type();
            require(kind != null, "a column does not say whether it may be null");
            fields.add(
                    switch (kind) {
                        case REQUIRED -> shape(element, definition, repetition, depth);
                        case OPTIONAL -> shape(element, definition + 1, repetition, depth);
                        case REPEATED ->
                            new FieldShape.Repeated(
                                    element.getName(),
                                    definition,
                                    repetition + 1,
                                    shape(element, definition + 1, repetition + 1, depth),
                                    false);
                    });
        }
        return fields;
    }

    private FieldShape shape(SchemaElement element, int definition, int repetition, int depth) {
        String name = element.getName();
        if (element.getNum_children() <= 0) {
            return new FieldShape.Leaf(name, definition, repetition, leaves++, LeafType.of(element));
        }
        List<FieldShape> fields = children(element, definition, repetition, depth + 1);
        ConvertedType converted = element.getConverted_type();
        boolean isList = converted == ConvertedType.LIST
                || (element.isSetLogicalType() && element.getLogicalType().isSetLIST());
        boolean isMap = converted == ConvertedType.MAP
                || converted == ConvertedType.MAP_KEY_VALUE
                || (element.isSetLogicalType() && element.getLogicalType().isSetMAP());
        if (!(isList || isMap) || fields.size() > 1 || !(fields.get(0) instanceof FieldShape.Repeated list)) {
            return new FieldShape.Struct(name, definition, fields);
        }
        List<FieldShape> inner = list.element() instanceof FieldShape.Struct struct ? struct.fields() : List.of();
        boolean wraps = inner.size() == 1
                && !list.name().equals("array")
                && !list.name().equals(name + "_tuple");
        return new FieldShape.Repeated(
                name, definition, list.repetition(), wraps ? inner.get(0) : list.element(), isMap && inner.size() == 2);
    }
}
