package ru.pifos.dashboard.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.dashboard.Search;
import ru.pifos.platform.Page;

@RestController
@Tag(name = "Search")
class SearchApi {

    private final Search search;

    SearchApi(Search search) {
        this.search = search;
    }

    @Operation(summary = "Find parties, accounts, applications, payments, instruments and funds")
    @GetMapping("/api/v1/search")
    Page<Search.Hit> find(@RequestParam String q) {
        return Page.whole(search.find(q));
    }
}
