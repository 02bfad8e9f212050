@NullMarked
package ru.pifos.restatements.web;

import org.jspecify.annotations.NullMarked;
