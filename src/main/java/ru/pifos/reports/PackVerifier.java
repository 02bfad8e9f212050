package ru.pifos.reports;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import ru.pifos.reports.domain.Differs;
import ru.pifos.reports.domain.PackCheck;
import ru.pifos.reports.domain.PackFile;

/** The {@code verify} command. It reads nothing but the pack. */
public final class PackVerifier {
    private PackVerifier() {}

    /** Returns the exit status: 0 if all agrees, 1 if something differs, and 2 if there is no pack to read. */
    public static int run(List<String> arguments, PrintStream out) {
        if (arguments.size() != 1) {
            out.println("Usage: java -jar pifos.jar verify PACK.zip");
            return 2;
        }
        try (PackFile pack = new PackFile(Path.of(arguments.get(0)))) {
            out.println(new PackCheck(pack).run());
            return 0;
        } catch (Differs found) {
            out.println("DIFFERS: " + found.getMessage());
            return 1;
        } catch (IOException e) {
            out.println("Cannot read " + arguments.get(0) + " as a ZIP file: " + e);
            return 2;
        }
    }
}
