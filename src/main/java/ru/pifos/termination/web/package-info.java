@NullMarked
package ru.pifos.termination.web;

import org.jspecify.annotations.NullMarked;
