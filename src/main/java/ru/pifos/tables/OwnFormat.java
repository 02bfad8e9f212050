package ru.pifos.tables;

import java.util.List;

/** A format other than a table in which a kind's rows also come. */
public interface OwnFormat {
    /** Whether the file is in it, and so is no table. */
    boolean isOf(SourceFile file);

    /** Whether the file is surely of this kind, and not another's in the same format. */
    boolean recognises(SourceFile file);

    /** Its rows, by the headings' names. */
    List<Row> rows(ImportJob job, List<Heading> headings);

    /** A block of an exchange's reply that holds the same columns. The mark is a pattern for one that only such a reply has. */
    static OwnFormat iss(String block, String mark) {
        return new OwnFormat() {
            @Override
            public boolean isOf(SourceFile file) {
                return Iss.isOne(file);
            }

            @Override
            public boolean recognises(SourceFile file) {
                return Iss.mentions(file, block) && Iss.mentions(file, mark);
            }

            @Override
            public List<Row> rows(ImportJob job, List<Heading> headings) {
                return Iss.read(job.file()).table(job, block, headings);
            }
        };
    }
}
