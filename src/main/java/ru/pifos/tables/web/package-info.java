@NullMarked
package ru.pifos.tables.web;

import org.jspecify.annotations.NullMarked;
