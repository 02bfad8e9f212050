@NullMarked
package ru.pifos.nav.web;

import org.jspecify.annotations.NullMarked;
