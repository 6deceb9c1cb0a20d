package dev.orthant.io.write;

import java.util.DoubleSummaryStatistics;
import java.util.HexFormat;

/** Colours for a range of values: ever more blue, or where the range has both signs, orange below zero. */
record Shades(double least, double greatest) {
    private static final int WHITE = 0xF7FAFE;
    private static final int BLUE = 0x1A5FB4;
    private static final int ORANGE = 0xC64600;

    /** As far as a colour may go under dark text. */
    private static final double PALE = 0.5;

    static Shades of(DoubleSummaryStatistics range) {
        return new Shades(range.getMin(), range.getMax());
    }

    /** From 0 to 1, or down to -1 for orange. */
    double strength(double value) {
        if (least < 0 && greatest > 0) {
            return value / Math.max(-least, greatest);
        }
        return greatest / 2 > least / 2 ? new Scale(least, greatest, 0, 1).at(value) : PALE;
    }

    String full(double value) {
        return colour(strength(value));
    }

    String pale(double value) {
        return colour(PALE * strength(value));
    }

    private static String colour(double strength) {
        int target = strength < 0 ? ORANGE : BLUE;
        byte[] channels = new byte[3];
        for (int channel = 0; channel < channels.length; channel++) {
            int shift = (2 - channel) * Byte.SIZE;
            int from = WHITE >> shift & 0xFF;
            channels[channel] = (byte) Math.round(from + ((target >> shift & 0xFF) - from) * Math.abs(strength));
        }
        return "#" + HexFormat.of().formatHex(channels);
    }
}
