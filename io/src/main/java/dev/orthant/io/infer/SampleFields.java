package dev.orthant.io.infer;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Picks out the few fields of a column that tell {@link Inference} something that no earlier one did. With those beside
 * it, any part of the column is read as the whole would be.
 */
public final class SampleFields {
    private final Conventions conventions;

    /** The notations that every field so far fits, with those that rival each other together. */
    private final List<List<FieldFormat>> families = new ArrayList<>();

    private final Set<Object> seen = new HashSet<>();

    public SampleFields(Optional<List<String>> nulls, int century) {
        conventions = new Conventions(Optional.empty(), Optional.empty(), century, nulls, false);
        for (boolean declared : List.of(false, true)) {
            families.add(
                    new ArrayList<>(List.of(new NumberSpelling('.', declared), new NumberSpelling(',', declared))));
        }
        families.add(new ArrayList<>(List.of(new DateSpelling(true, century), new DateSpelling(false, century))));
        families.add(new ArrayList<>(List.of(FieldFormat.BOOLEANS)));
    }

    /** Whether a number may be null, so that the extremes of the numbers do not speak for the rest. */
    public boolean needEveryField() {
        return conventions.hasNullValues();
    }

    /** Whether this is the first time that the fact is noted. */
    public boolean isNew(Object fact) {
        return seen.add(fact);
    }

    public boolean isWitness(String spelling) {
        String field = Conventions.strip(spelling);
        boolean witness = isNew(spelling.isEmpty() ? "empty" : "content");
        if (conventions.isNullValue(field)) {
            return witness;
        }
        witness |= isNew(field.contains(",") ? "comma" : "no comma");
        for (List<FieldFormat> family : families) {
            Object rival = null;
            for (Iterator<FieldFormat> notations = family.iterator(); notations.hasNext(); ) {
                FieldFormat notation = notations.next();
                Object value = notation.read(field);
                if (value == null) {
                    notations.remove();
                    witness = true;
                } else {
                    witness |= widens(notation, value);
                    witness |= rival != null && !rival.equals(value) && isNew(List.of(notation, "differs"));
                    rival = value;
                }
            }
        }
        return witness;
    }

    private boolean widens(FieldFormat notation, Object value) {
        if (!(value instanceof BigDecimal number)) {
            return isNew(List.of(notation, value.getClass()));
        }
        NarrowestType beside = new NarrowestType();
        beside.add(0.0);
        beside.add(number);
        boolean whole = number.scale() <= 0 || number.stripTrailingZeros().scale() <= 0;
        boolean fitsLong = number.unscaledValue().bitLength() < Long.SIZE;
        boolean wider = isNew(List.of(notation, "digits", number.precision() - number.scale()));
        wider |= isNew(List.of(notation, "scale", number.scale()));
        wider |= isNew(List.of(notation, whole, fitsLong, beside.type().isPresent()));
        return wider;
    }
}
