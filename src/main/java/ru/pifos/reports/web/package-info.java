@NullMarked
package ru.pifos.reports.web;

import org.jspecify.annotations.NullMarked;
