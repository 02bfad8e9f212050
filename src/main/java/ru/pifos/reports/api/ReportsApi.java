package ru.pifos.reports.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.access.Actor;
import ru.pifos.access.Engagement;
import ru.pifos.common.Text;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Form;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import ru.pifos.platform.Work;
import ru.pifos.reports.ReportDownloads;
import ru.pifos.reports.ReportKind;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Reports")
class ReportsApi {
    private final Funds funds;
    private final ReportDownloads downloads;
    private final Vocabulary vocabulary;

    ReportsApi(Funds funds, ReportDownloads downloads, Vocabulary vocabulary) {
        this.funds = funds;
        this.downloads = downloads;
        this.vocabulary = vocabulary;
    }

    record ReportItem(String name, Text title, boolean ofOneDay, List<String> formats) {}

    @Operation(summary = "The reports and their formats")
    @GetMapping("/funds/{fund}/reports")
    Page<ReportItem> list(@PathVariable String fund) {
        funds.assigned(fund);
        return Page.whole(Stream.concat(
                        Stream.of(ReportKind.values())
                                .map(kind -> new ReportItem(
                                        kind.path(),
                                        Text.from(kind),
                                        kind.isOfOneDay(),
                                        ReportDownloads.Format.of(kind).stream()
                                                .map(ReportDownloads.Format::extension)
                                                .toList())),
                        Stream.of(new ReportItem(ReportDownloads.PACK, Text.of("report.pack"), false, List.of("zip"))))
                .toList());
    }

    @Operation(
            summary = "A report as a file",
            parameters = {
                @Parameter(name = "date", in = ParameterIn.QUERY),
                @Parameter(name = "from", in = ParameterIn.QUERY),
                @Parameter(name = "to", in = ParameterIn.QUERY),
                @Parameter(name = "as", in = ParameterIn.QUERY),
                @Parameter(name = "format", in = ParameterIn.QUERY)
            })
    @GetMapping("/funds/{fund}/reports/{name}")
    @Work(Work.Kind.DOWNLOAD)
    void download(
            @PathVariable String fund,
            @PathVariable String name,
            HttpServletRequest request,
            HttpServletResponse response) {
        downloads.send(fund, name, new Form(vocabulary, request.getParameterMap()), response);
    }

    @Operation(summary = "The periods that an auditor may see")
    @GetMapping("/engagements")
    @PreAuthorize(Permit.READER)
    Page<Engagement> engagements() {
        return Page.whole(Actor.current().engagements());
    }
}
