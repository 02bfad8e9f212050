@NullMarked
package ru.pifos.amendments.web;

import org.jspecify.annotations.NullMarked;
