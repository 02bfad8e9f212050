@NullMarked
package ru.pifos.reports.api;

import org.jspecify.annotations.NullMarked;
