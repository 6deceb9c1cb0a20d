package dev.orthant.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipException;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** The parts of an xlsx archive that its sheets share: their list, their strings and the formats of their cells. */
final class Workbook {
    record Sheet(String name, boolean visible, String part) {}

    private record Link(String type, String part) {}

    final List<Sheet> sheets = new ArrayList<>();
    final List<String> strings = new ArrayList<>();

    /** The number format of each style. */
    final List<XlsxCells.CellFormat> cellFormats = new ArrayList<>();

    /** The indent of each style. */
    final List<Integer> indents = new ArrayList<>();

    /** Each name, and the formula that it stands for. */
    final List<Map.Entry<String, String>> definedNames = new ArrayList<>();

    boolean from1904;

    /** Whether the program that wrote it left the formulas for a spreadsheet to compute. */
    boolean awaitsCalculation;

    private final ZipFile archive;
    private final long packed;
    private final LoadRequest request;
    private final List<CountingInput> opened = new ArrayList<>();

    Workbook(ZipFile archive, long packed, LoadRequest request) throws IOException, XMLStreamException {
        this.archive = archive;
        this.packed = packed;
        this.request = request;
        String main = links("").values().stream()
                .filter(link -> link.type.endsWith("/officeDocument"))
                .map(Link::part)
                .findFirst()
                .orElse("xl/workbook.xml");
        Map<String, Link> links = links(main);
        readSheets(open(main), links);
        for (Link link : links.values()) {
            if (link.type.endsWith("/sharedStrings")) {
                Xml xml = open(link.part);
                while (xml.find("si")) {
                    strings.add(xml.richText());
                }
            } else if (link.type.endsWith("/styles")) {
                readStyles(open(link.part));
            }
        }
    }

    List<String> sheetNames() {
        return sheets.stream().map(Sheet::name).toList();
    }

    /** The parts that describe the named tables of a sheet. */
    List<String> tables(Sheet sheet) throws IOException, XMLStreamException {
        return links(sheet.part).values().stream()
                .filter(link -> link.type.endsWith("/table"))
                .map(Link::part)
                .sorted()
                .toList();
    }

    SheetScan scan(String part) throws IOException {
        try (InputStream bytes = unpack(part)) {
            return SheetScan.of(bytes, awaitsCalculation);
        }
    }

    Xml open(String part) throws IOException, XMLStreamException {
        CountingInput counted = unpack(part);
        opened.add(counted);
        PeekableInput bytes = new PeekableInput(counted);
        PeekableInput text = bytes.startsWith(0xEF, 0xBB, 0xBF) ? bytes.after(3) : bytes;
        return new Xml(new InputStreamReader(text.stream(), UTF_8.newDecoder()));
    }

    /** The size that an archive states need not be true, so the bytes are counted too. */
    private CountingInput unpack(String part) throws IOException {
        ZipArchiveEntry entry = archive.getEntry(part);
        if (entry == null) {
            throw new ZipException("no part " + part);
        }
        long before = opened.stream().mapToLong(CountingInput::count).sum();
        FileLimits.checkUnpacked(before + entry.getSize(), packed, request);
        return new CountingInput(archive.getInputStream(entry), count -> {
            LoadThreads.checkInterrupt();
            FileLimits.checkUnpacked(before + count, packed, request);
        });
    }

    /** What a part refers to, by the id of each reference. */
    private Map<String, Link> links(String part) throws IOException, XMLStreamException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        Map<String, Link> links = new HashMap<>();
        if (archive.getEntry(list) != null) {
            Xml xml = open(list);
            while (xml.find("Relationship")) {
                if (xml.attribute("TargetMode").isEmpty()) {
                    URI target = URI.create("/" + folder).resolve(xml.attribute("Target"));
                    String path = Objects.toString(target.getPath(), "").replaceFirst("^/", "");
                    links.put(xml.attribute("Id"), new Link(xml.attribute("Type"), path));
                }
            }
        }
        return links;
    }

    private void readSheets(Xml xml, Map<String, Link> links) throws XMLStreamException {
        while (xml.next()) {
            if (xml.starts("workbookPr")) {
                from1904 |= List.of("1", "true").contains(xml.attribute("date1904"));
            } else if (xml.starts("calcPr")) {
                awaitsCalculation |= List.of("1", "true").contains(xml.attribute("fullCalcOnLoad"));
            } else if (xml.starts("definedName")) {
                definedNames.add(Map.entry(xml.attribute("name"), xml.text()));
            } else if (xml.starts("sheet")) {
                Link link = links.get(xml.attribute("id"));
                if (link != null && link.type.endsWith("/worksheet")) {
                    sheets.add(new Sheet(
                            xml.attribute("name"), !xml.attribute("state").endsWith("idden"), link.part));
                }
            }
        }
    }

    private void readStyles(Xml xml) throws XMLStreamException {
        Map<String, String> formats = new HashMap<>();
        boolean ofCells = false;
        while (xml.next() && !xml.ends("cellXfs")) {
            ofCells |= xml.starts("cellXfs");
            if (xml.starts("numFmt")) {
                formats.put(xml.attribute("numFmtId"), xml.attribute("formatCode"));
            } else if (ofCells && xml.starts("xf")) {
                String format = formats.get(xml.attribute("numFmtId"));
                cellFormats.add(
                        format == null ? XlsxCells.builtIn(xml.number("numFmtId", 0)) : XlsxCells.custom(format));
                indents.add(0);
            } else if (ofCells
                    && xml.starts("alignment")
                    && xml.attribute("indent").matches("\\d{1,3}")) {
                indents.set(indents.size() - 1, xml.number("indent", 0));
            }
        }
    }
}
