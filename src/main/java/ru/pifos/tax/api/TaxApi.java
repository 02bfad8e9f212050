package ru.pifos.tax.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.parties.Parties;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.tables.Papers;
import ru.pifos.tax.TaxRegister;

@RestController
@RequestMapping("/api/v1/tax/{year}")
@PreAuthorize(Permit.STAFF)
@Tag(name = "Income tax")
class TaxApi {

    private final TaxRegister register;
    private final Parties parties;
    private final Papers papers;

    TaxApi(TaxRegister register, Parties parties, Papers papers) {
        this.register = register;
        this.parties = parties;
        this.papers = papers;
    }

    @Operation(summary = "Each person's year over all funds")
    @GetMapping
    Page<TaxRegister.Line> list(@PathVariable int year, @RequestParam(defaultValue = "0") long after) {
        return Page.of(register.lines(year, after, Page.FETCH.max()), TaxRegister.Line::id);
    }

    @Operation(summary = "A person's payments in a year, each with its working")
    @GetMapping("/{party}")
    Page<TaxRegister.Payment> payments(@PathVariable int year, @PathVariable String party) {
        return Page.whole(register.payments(parties.require(party, "party"), year));
    }

    @Operation(summary = "A person's yearly register, with the calculation lot by lot")
    @GetMapping("/{party}/register.pdf")
    ResponseEntity<Resource> print(@PathVariable int year, @PathVariable String party) {
        return papers.pdf(register.paper(parties.require(party, "party"), year));
    }
}
