@NullMarked
package ru.pifos.reports.domain;

import org.jspecify.annotations.NullMarked;
