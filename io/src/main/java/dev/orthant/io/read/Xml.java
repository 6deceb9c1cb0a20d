package dev.orthant.io.read;

import java.io.Reader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Walks one part of a workbook, by local names. It follows no reference to anything outside. */
final class Xml {
    /** How a workbook spells a character that XML cannot carry. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final XMLStreamReader reader;

    Xml(Reader text) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Without a DTD no entity grows, but the JDK would still count each ampersand against these.
        factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
        reader = factory.createXMLStreamReader(text);
    }

    /** Goes to the next start or end of an element, if there is one. */
    boolean next() throws XMLStreamException {
        while (reader.hasNext()) {
            reader.next();
            if (reader.isStartElement() || reader.isEndElement()) {
                return true;
            }
        }
        return false;
    }

    boolean find(String element) throws XMLStreamException {
        while (next()) {
            if (starts(element)) {
                return true;
            }
        }
        return false;
    }

    boolean starts(String element) {
        return reader.isStartElement() && reader.getLocalName().equals(element);
    }

    boolean ends(String element) {
        return reader.isEndElement() && reader.getLocalName().equals(element);
    }

    /** Empty if the element lacks it. */
    String attribute(String name) {
        String value = reader.getAttributeValue(null, name);
        return value == null ? "" : value;
    }

    int number(String attribute, int absent) {
        String value = attribute(attribute);
        return value.isEmpty() ? absent : Integer.parseInt(value);
    }

    String text() throws XMLStreamException {
        String text = reader.getElementText();
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(escape ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))))
                : text;
    }

    /** The runs of the current element as one text, without their phonetic guides. */
    String richText() throws XMLStreamException {
        String element = reader.getLocalName();
        StringBuilder text = new StringBuilder();
        boolean phonetic = false;
        while (next() && !ends(element)) {
            phonetic = starts("rPh") || (phonetic && !ends("rPh"));
            if (starts("t") && !phonetic) {
                text.append(text());
            }
        }
        return text.toString();
    }
}
