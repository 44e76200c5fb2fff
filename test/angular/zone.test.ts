import 'zone.js'
import { NgZone, provideZoneChangeDetection } from '@angular/core'
import { TestBed } from '@angular/core/testing'
import { provideQueryClient, QueryClient } from 'sigquery/angular'
import { expect, test } from 'vitest'
import { testStability } from './stability.js'
import { setUp } from './stage.js'

testStability(provideZoneChangeDetection)

test("the zone counts the application's own timers, so these tests mean something", () => {
  setUp(provideZoneChangeDetection())
  const zone = TestBed.inject(NgZone)
  const timer = zone.run(() => setTimeout(() => {}, 1000))
  expect(zone.hasPendingMacrotasks).toBe(true)
  clearTimeout(timer)
})

test('a client that was filled in the zone, as by hydration, leaves no timer there', () => {
  const filled = () => {
    const client = new QueryClient()
    client.setQueryData(['a'], 1)
    return client
  }
  TestBed.configureTestingModule({
    providers: [provideZoneChangeDetection(), provideQueryClient(filled)],
  })
  const zone = TestBed.inject(NgZone)
  const client = zone.run(() => TestBed.inject(QueryClient))
  expect(client.getDeadlines()).toHaveLength(1)
  expect(zone.hasPendingMacrotasks).toBe(false)
})
